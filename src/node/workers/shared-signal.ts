const sharedSignals = new WeakSet<AbortSignal>();

/** A controller whose signal also counts as aborted once `isStopped` says so, which may read shared memory. */
export function controllerSharing(isStopped: () => boolean): AbortController {
  const controller = new AbortController();
  Object.defineProperty(controller.signal, 'aborted', { get: isStopped });
  sharedSignals.add(controller.signal);
  return controller;
}

/** An ordinary signal can fire only while its thread is idle. */
export function needsPauses(signal: AbortSignal | undefined): boolean {
  return signal !== undefined && !sharedSignals.has(signal);
}
