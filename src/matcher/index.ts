// `toMatchSvgSnapshot`, as far as it is the same in every test runner.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { type CompareOptions, type Comparison, compare, encode, printable, type Subject } from '../index.js';

export interface SvgSnapshotOptions extends CompareOptions {
  /** The baseline's file name, without `.png`. Default: made from the test's name. */
  readonly name?: string;
}

/** The names under which Vitest and Jest count snapshots. */
export type Outcome = 'added' | 'matched' | 'unmatched' | 'updated';

/** One call of the matcher, as its runner sees it. */
export interface SnapshotCall {
  readonly isNot: boolean;
  readonly testFile: string;
  readonly testName: string;
  /** Which baselines may be written: all with `-u`, and none in CI. */
  readonly writes: 'all' | 'new' | 'none';
  /** Numbers the snapshots of one test name from 1. A test that is tried again gets the same numbers. */
  nextNumber(): number;
  count(outcome: Outcome): void;
}

export interface MatcherResult {
  readonly pass: boolean;
  message(): string;
}

const FOLDER = '__svg_snapshots__';
const LONGEST_NAME = 60;

export async function matchSnapshot(
  call: SnapshotCall,
  received: Subject,
  { name, update, ...given }: SvgSnapshotOptions = {},
): Promise<MatcherResult> {
  if (call.isNot) throw new Error('toMatchSvgSnapshot cannot be used with .not');
  const stem = join(dirname(call.testFile), FOLDER, basename(call.testFile), name ?? fileNameOf(call));
  const isSnapshot = (given.reference ?? given.against ?? given.againstCommand) === undefined;
  const baseline = isSnapshot ? `${stem}.png` : undefined;
  const fonts = { ...given.fonts, system: given.fonts?.system ?? false };
  const options = { ...given, fonts, reference: baseline ?? given.reference };
  const writes = update ? 'all' : isSnapshot ? call.writes : 'none';
  const [actualFile, diffFile] = [`${stem}.actual.png`, `${stem}.diff.png`];
  const end = (outcome: Outcome, lines: readonly string[] = []): MatcherResult => {
    call.count(outcome);
    return { pass: outcome !== 'unmatched', message: () => lines.map(printable).join('\n') };
  };

  for (const file of [actualFile, diffFile]) rmSync(file, { force: true });
  const result = await compare(received, options);
  const isNew = result.reason === 'missing-baseline';
  const refusal = given.allow?.includes('missing-glyph') ? undefined : refusalOf(result);
  if (!refusal && result.pass) return end('matched');
  if (!refusal && (writes === 'all' || (writes === 'new' && isNew))) {
    await compare(received, { ...options, update: true });
    return end(isNew ? 'added' : 'updated');
  }

  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(actualFile, await encode(result.actual));
  if (result.reference) writeFileSync(diffFile, await encode(result.diff));
  const files = { Baseline: baseline, Actual: actualFile, Difference: result.reference && diffFile };
  const list = Object.entries(files).flatMap(([role, path]) =>
    path ? `  ${`${role}:`.padEnd(12)}${relative(process.cwd(), path)}` : [],
  );
  const [problem, remedy] = refusal ?? failureOf(result, isSnapshot);
  return end('unmatched', [problem, '', ...list, ...(remedy ? ['', remedy] : [])]);
}

/** The hash keeps apart names that differ only in case or in signs, or that are cut short. */
function fileNameOf(call: SnapshotCall): string {
  const words = call.testName.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const hash = createHash('sha256').update(call.testName).digest('hex').slice(0, 6);
  const number = call.nextNumber();
  return [words.join('-').slice(0, LONGEST_NAME), hash, number > 1 && number].filter(Boolean).join('-');
}

type Explanation = readonly [problem: string, remedy?: string];

function refusalOf({ missingGlyphs }: Comparison): Explanation | undefined {
  if (!missingGlyphs) return undefined;
  return [
    `No font has a glyph for "${missingGlyphs.join('')}", so a change of that text would go unseen [missing-glyph]`,
    "Give a font that has it with { fonts: { files } }, or accept the boxes with { allow: ['missing-glyph'] }.",
  ];
}

function failureOf({ reason, message }: Comparison, isSnapshot: boolean): Explanation {
  if (!isSnapshot) return [`The picture does not match its reference: ${message}`];
  if (reason === 'missing-baseline') {
    return ['The picture has no baseline, and none is written in CI', 'Run the test with -u, and commit the baseline.'];
  }
  return [`The picture does not match its baseline: ${message}`, 'If the change is right, run the test with -u.'];
}
