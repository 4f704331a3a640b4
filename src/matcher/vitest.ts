// `import 'scanvert/vitest'`. Vitest has no interface for snapshots that are files of a matcher's own, so this reads its
// snapshot state, in the way that it keeps working for jest-image-snapshot.
// The bare import stays in the declarations, where the augmentation below fails without it.
import 'vitest';
import { expect, onTestFinished } from 'vitest';
import type { Subject } from '../index.js';
import { matchSnapshot, type Outcome, type SnapshotCall, type SvgSnapshotOptions } from './index.js';

export type { SvgSnapshotOptions };

declare module 'vitest' {
  interface Assertion<T> {
    /** Holds a drawing to a PNG baseline beside the test. Await it. */
    toMatchSvgSnapshot(options?: SvgSnapshotOptions): Promise<void>;
  }
}

interface SnapshotState extends Record<Outcome, { increment(testId: string): void }> {
  readonly _updateSnapshot: SnapshotCall['writes'];
}

interface Task {
  readonly id: string;
  readonly result?: { readonly retryCount?: number; readonly repeatCount?: number };
}

interface MatcherContext {
  readonly isNot: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly snapshotState?: SnapshotState;
  /** Vitest 3 does not tell. */
  readonly task?: Task;
}

/** For each test file and test name, the tests that took a snapshot under it, once for each. */
const takersByFile = new WeakMap<SnapshotState, Map<string, Taker[]>>();

interface Taker {
  readonly id: string | undefined;
  readonly attempt: string;
}

function nextNumber(state: SnapshotState, testName: string, task: Task | undefined): number {
  const byName = takersByFile.get(state) ?? new Map<string, Taker[]>();
  takersByFile.set(state, byName);
  if (!task) onTestFinished(() => void byName.delete(testName));
  const taker = { id: task?.id, attempt: `${task?.result?.retryCount} ${task?.result?.repeatCount}` };
  const earlier = byName.get(testName)?.filter(({ id, attempt }) => id !== taker.id || attempt === taker.attempt) ?? [];
  byName.set(testName, [...earlier, taker]);
  return earlier.length + 1;
}

expect.extend({
  toMatchSvgSnapshot(received: Subject, options?: SvgSnapshotOptions) {
    const { isNot, testPath, currentTestName, snapshotState, task } = this as unknown as MatcherContext;
    if (!snapshotState || !testPath || !currentTestName) throw new Error('toMatchSvgSnapshot must be called in a test');
    const call: SnapshotCall = {
      isNot,
      testFile: testPath,
      testName: currentTestName,
      writes: snapshotState._updateSnapshot,
      nextNumber: () => nextNumber(snapshotState, currentTestName, task),
      count: (outcome) => snapshotState[outcome].increment(task?.id ?? currentTestName),
    };
    return matchSnapshot(call, received, options);
  },
});
