// Another renderer runs in a process of its own. It is native code that a document can crash or hang, and it takes its
// fonts and languages from the environment, once.
import { type ChildProcess, fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RgbaImage } from '../../base/image.js';
import { packageFile } from '../../node/package-file.js';
import { installFonts } from './fontconfig.js';
import type { FontSet, Handover, Job, Reply, Setup } from './protocol.js';

/** Long enough to span the gap between two tests, each of which calls `compare`. */
const IDLE_MS = 5000;

type Needs = Omit<Setup, 'fontFolders'>;

const idle = new Set<RendererProcess>();

/** Draws in an idle process that meets the needs, or else in a new one. The signal kills the process. */
export function drawInProcess({ fonts, ...handover }: Job, needs: Needs, signal: AbortSignal): Promise<RgbaImage> {
  const key = JSON.stringify([needs, fonts.key]);
  const found = [...idle].find((each) => each.key === key) ?? new RendererProcess(key, needs, fonts);
  return found.draw(handover, signal);
}

class RendererProcess {
  readonly key: string;
  readonly #child: ChildProcess;
  #idleTimer: NodeJS.Timeout | undefined;
  #answer: (reply: Reply) => void = () => {};

  constructor(key: string, { renderer, languages, colorScheme }: Needs, fonts: FontSet) {
    this.key = key;
    const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
    const { folders: fontFolders, environment } = installFonts(fonts, folder);
    const setup: Setup = { renderer, languages, colorScheme, fontFolders };
    const LANGUAGE = languages.join(':').replaceAll('-', '_');
    this.#child = fork(packageFile('dist/renderer-process.js'), [folder, JSON.stringify(setup)], {
      env: { ...process.env, ...environment, LANGUAGE, TMPDIR: folder },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const end = (problem: string): void => {
      this.#takeFromIdle();
      this.#answer({ problem });
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    };
    this.#child.on('message', (reply: Reply) => {
      this.#becomeIdle();
      this.#answer(reply);
    });
    this.#child.on('error', ({ message }) => end(message));
    this.#child.on('exit', (status, signal) => end(`it crashed with ${signal ?? `status ${status}`}`));
  }

  async draw(handover: Handover, signal: AbortSignal): Promise<RgbaImage> {
    this.#takeFromIdle();
    this.#child.ref();
    this.#child.channel?.ref();
    const kill = (): void => void this.#child.kill('SIGKILL');
    signal.addEventListener('abort', kill);
    const reply = await new Promise<Reply>((answer) => {
      this.#answer = answer;
      this.#child.send(handover);
    });
    signal.removeEventListener('abort', kill);
    if ('problem' in reply) throw new Error(reply.problem);
    return reply.image;
  }

  /** An idle process does not keep this one alive. It cleans up and ends when its channel closes, for any reason. */
  #becomeIdle(): void {
    if (this.#child.killed) return;
    idle.add(this);
    this.#child.unref();
    this.#child.channel?.unref();
    this.#idleTimer = setTimeout(() => {
      this.#takeFromIdle();
      if (this.#child.connected) this.#child.disconnect();
    }, IDLE_MS).unref();
  }

  #takeFromIdle(): void {
    clearTimeout(this.#idleTimer);
    idle.delete(this);
  }
}
