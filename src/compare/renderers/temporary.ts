import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function makeTemporary(): string {
  return mkdtempSync(join(tmpdir(), 'scanvert-'));
}

export function removeTemporary(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A browser that is still ending may write there. That is no reason to lose a result.
  }
}
