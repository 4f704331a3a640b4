const sharedSignals = new WeakSet<AbortSignal>();

/** A controller whose signal also counts as aborted once another thread has set `flag`. */
export function controllerSharing(flag: Int32Array): AbortController {
  const controller = new AbortController();
  Object.defineProperty(controller.signal, 'aborted', { get: () => Atomics.load(flag, 0) !== 0 });
  sharedSignals.add(controller.signal);
  return controller;
}

/** An ordinary signal can fire only while its thread is idle. */
export function needsPauses(signal: AbortSignal | undefined): boolean {
  return signal !== undefined && !sharedSignals.has(signal);
}
