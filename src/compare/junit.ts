import { printable } from '../base/errors.js';
import type { FileComparison } from './result.js';

export function junitReport(results: readonly FileComparison[]): string {
  const count = (status: FileComparison['status']): number =>
    results.filter((result) => result.status === status).length;
  const totals = `name="scanvert compare" tests="${results.length}" failures="${count('failed')}" errors="${count('error')}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...results.flatMap(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function testCase({ input, status, message, reason, error, warnings }: FileComparison): string[] {
  const problem = { failed: 'failure', error: 'error', passed: undefined, updated: undefined }[status];
  const log = warnings.map((warning) => escapeXml(`${warning.message} [${warning.code}]`)).join('\n');
  return [
    `    <testcase classname="scanvert" name="${escapeXml(input)}">`,
    ...(problem ? [`      <${problem} type="${error?.code ?? reason}" message="${escapeXml(message)}"/>`] : []),
    ...(log ? [`      <system-err>${log}</system-err>`] : []),
    '    </testcase>',
  ];
}

/** XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
