// `import 'scanvert/jest'`. Jest has no interface for snapshots that are files of a matcher's own, so this reads its
// snapshot state. Newer versions keep that for each test, to undo an attempt before the next; older ones reset it whole.
import type { Subject } from '../index.js';
import {
  type MatcherResult,
  matchSnapshot,
  type Outcome,
  type SnapshotCall,
  type SvgSnapshotOptions,
} from './index.js';

export type { SvgSnapshotOptions };

interface SvgMatchers {
  /** Holds a drawing to a PNG baseline beside the test. Await it. */
  toMatchSvgSnapshot(options?: SvgSnapshotOptions): Promise<void>;
}

// For @types/jest.
declare global {
  namespace jest {
    interface Matchers<R> extends SvgMatchers {}
  }
}

// For @jest/globals.
// @ts-expect-error Only a project with Jest has this module.
declare module 'expect' {
  interface Matchers<R> extends SvgMatchers {}
}

interface SnapshotState extends Record<Outcome, number> {
  readonly _updateSnapshot: SnapshotCall['writes'];
  readonly _counters: Map<string, number>;
  _bumpCounter?(key: string, test: unknown): number;
  _incrementSnapshotCount?(outcome: Outcome, test: unknown): void;
}

interface MatcherContext {
  readonly isNot?: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly snapshotState?: SnapshotState;
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?(): unknown;
}

/** For `expect.extend`, where Jest runs with `injectGlobals: false`. */
export function toMatchSvgSnapshot(
  this: unknown,
  received: Subject,
  options?: SvgSnapshotOptions,
): Promise<MatcherResult> {
  const context = this as MatcherContext;
  const { isNot = false, testPath, snapshotState: state } = context;
  const testName = context.currentConcurrentTestName?.() ?? context.currentTestName;
  if (!state || !testPath || !testName) throw new Error('toMatchSvgSnapshot must be called in a test');
  const test = context.currentTestIdentity?.();
  // Under the test's bare name it would renumber the snapshots of `toMatchSnapshot`.
  const key = `svg\0${testName}`;
  const call: SnapshotCall = {
    isNot,
    testFile: testPath,
    testName,
    writes: state._updateSnapshot,
    nextNumber() {
      if (state._bumpCounter) return state._bumpCounter(key, test);
      const number = (state._counters.get(key) ?? 0) + 1;
      state._counters.set(key, number);
      return number;
    },
    count(outcome) {
      if (state._incrementSnapshotCount) state._incrementSnapshotCount(outcome, test);
      else state[outcome]++;
    },
  };
  return matchSnapshot(call, received, options);
}

(globalThis as { expect?: { extend(matchers: object): void } }).expect?.extend({ toMatchSvgSnapshot });
