// Runs once, before all tests. They neither read nor write the user's own fonts and caches, nor see their settings.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function isolate() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'scanvert-home-')));
  for (const name of Object.keys(process.env)) {
    if (/^(SCANVERT_|XDG_|FORCE_COLOR$|COLUMNS$)/.test(name)) delete process.env[name];
  }
  Object.assign(process.env, { HOME: home, USERPROFILE: home, LOCALAPPDATA: home });
  return () => rmSync(home, { recursive: true, force: true });
}
