// Another renderer runs in a process of its own. It is native code that a document can crash or hang, and it takes its
// fonts and languages from the environment, once.
import { type ChildProcess, fork } from 'node:child_process';
import type { RgbaImage } from '../../base/image.js';
import { packageFile } from '../../node/package-file.js';
import { installFonts } from './fontconfig.js';
import type { DrawRequest, FontSet, Handover, Reply, Setup } from './protocol.js';
import { makeTemporary, removeTemporary } from './temporary.js';

/** Long enough to span the gap between two tests, each of which calls `compare`. */
const IDLE_MS = 5000;

type Needs = Omit<Setup, 'fontFolders'>;

const idle = new Set<RendererProcess>();

/** Draws in an idle process that meets the needs, or else in a new one. The signal kills the process. */
export function drawInProcess(
  { fonts, ...handover }: DrawRequest,
  needs: Needs,
  signal: AbortSignal,
): Promise<RgbaImage> {
  const key = JSON.stringify([needs, fonts.key]);
  const found = [...idle].find((each) => each.key === key) ?? new RendererProcess(key, needs, fonts);
  return found.draw(handover, signal);
}

class RendererProcess {
  readonly key: string;
  readonly #child: ChildProcess;
  readonly #folder: string;
  #idleTimer: NodeJS.Timeout | undefined;
  #answer: (reply: Reply) => void = () => {};

  constructor(key: string, { renderer, languages, colorScheme }: Needs, fonts: FontSet) {
    this.key = key;
    const folder = makeTemporary();
    this.#folder = folder;
    const { folders: fontFolders, environment } = installFonts(fonts, folder);
    const setup: Setup = { renderer, languages, colorScheme, fontFolders };
    const LANGUAGE = languages.join(':').replaceAll('-', '_');
    this.#child = fork(packageFile('dist/node/renderer-process.cjs'), [folder, JSON.stringify(setup)], {
      env: { ...process.env, ...environment, LANGUAGE, TMPDIR: folder },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const end = (problem: string): void => {
      this.#takeFromIdle();
      this.#answer({ problem });
      removeTemporary(folder);
    };
    this.#child.on('message', (reply: Reply) => {
      // After a failure, a browser's page may be dead.
      if ('problem' in reply) this.#retire();
      else this.#becomeIdle();
      this.#answer(reply);
    });
    this.#child.on('error', ({ message }) => end(message));
    this.#child.on('exit', (status, signal) => end(`it crashed with ${signal ?? `status ${status}`}`));
  }

  async draw(handover: Handover, signal: AbortSignal): Promise<RgbaImage> {
    this.#takeFromIdle();
    this.#child.ref();
    this.#child.channel?.ref();
    const kill = (): void => {
      this.#child.kill('SIGKILL');
      // After Ctrl-C, nobody will be here to see it exit.
      removeTemporary(this.#folder);
    };
    signal.addEventListener('abort', kill);
    const reply = await new Promise<Reply>((answer) => {
      this.#answer = answer;
      this.#child.send(handover);
    });
    signal.removeEventListener('abort', kill);
    if ('problem' in reply) throw new Error(reply.problem);
    return reply.image;
  }

  /** An idle process does not keep this one alive. */
  #becomeIdle(): void {
    if (this.#child.killed) return;
    idle.add(this);
    this.#child.unref();
    this.#child.channel?.unref();
    this.#idleTimer = setTimeout(() => this.#retire(), IDLE_MS).unref();
  }

  /** It cleans up and ends when its channel closes, which also happens when this process ends. */
  #retire(): void {
    this.#takeFromIdle();
    this.#child.unref();
    if (this.#child.connected) this.#child.disconnect();
  }

  #takeFromIdle(): void {
    clearTimeout(this.#idleTimer);
    idle.delete(this);
  }
}
