// How the command ends early: by a signal, or because nobody reads its output any more.
import { EXIT, errorLine, say } from './messages.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** What a shell reports for a process that a closed pipe has ended. */
const BROKEN_PIPE_STATUS = 141;

const stopping = new AbortController();

export function endQuietlyOnClosedPipes(): void {
  whenOpened('stderr', () => stopping.abort('SIGPIPE'));
  whenOpened('stdout', (error) => {
    stopping.abort('SIGPIPE');
    if (error.code === 'EPIPE') return;
    say(errorLine(undefined, { code: 'write-failed', message: `cannot write to standard output: ${error.message}` }));
    process.exitCode = EXIT.error;
  });
}

/** Node opens a standard stream when it is first named, which takes milliseconds, and many runs print nothing. */
function whenOpened(name: 'stdout' | 'stderr', onError: (error: NodeJS.ErrnoException) => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name) as PropertyDescriptor;
  Object.defineProperty(process, name, {
    configurable: true,
    get: () => Object.defineProperty(process, name, original)[name].on('error', onError),
  });
}

/**
 * For a lone file, just before it is written. Until then Ctrl-C may end the process on the spot, which is cheaper than
 * drawing in a way that can be cancelled. From then on the command is about to end anyway.
 */
export function finishUninterrupted(): void {
  for (const name of SIGNALS) if (process.listenerCount(name) === 0) process.on(name, () => {});
}

/**
 * For work that writes many files. Left alone, Ctrl-C would end the process wherever it is, perhaps between a temporary
 * file and its renaming. A handler runs only when the library is between files.
 */
export async function stoppably(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const stop = (name: NodeJS.Signals): void => stopping.abort(name);
  for (const name of SIGNALS) process.once(name, stop);
  try {
    await work(stopping.signal);
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
    // Dying of the signal, not exiting, is what stops a shell's loop around the command.
    if (stopping.signal.reason !== 'SIGPIPE') process.kill(process.pid, stopping.signal.reason);
    process.exitCode ??= BROKEN_PIPE_STATUS;
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
