// npm run figures: draws the pictures in the README and the docs. Those of the playground and of a failure need chromium.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { failureFigure } from './figures/failure.mjs';
import { lineArtFigure } from './figures/line-art.mjs';
import { mapFigure } from './figures/map.mjs';
import { modesFigure } from './figures/modes.mjs';
import { playgroundFigure } from './figures/playground.mjs';
import { seamsFigure } from './figures/seams.mjs';

/** As the pages give them. */
const COMMANDS = [
  'fixtures/lighthouse.svg --no-system-fonts -o docs/images/lighthouse.png',
  'fixtures/text/card-profile.svg --no-system-fonts -o docs/images/card.png',
  'src/playground/samples/orbits.svg --no-system-fonts --animate -w 240 -q 80 -o docs/images/orbits.webp',
  'docs/images/sources/panel.svg --no-system-fonts --inks black,white,red --dither floyd-steinberg -o docs/images/panel.png',
  'docs/images/sources/markers.svg --symbols --atlas -z 2 -o docs/images/atlas.png',
];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const command of COMMANDS) {
  execFileSync(process.execPath, ['dist/bin.cjs', ...command.split(' '), '--strict'], { stdio: 'inherit' });
}
writeFileSync('docs/images/modes.png', await modesFigure());
writeFileSync('docs/images/map.png', await mapFigure());
writeFileSync('docs/images/line-art.png', await lineArtFigure());
writeFileSync('docs/images/failure.png', await failureFigure());
writeFileSync('docs/images/seams.png', await seamsFigure());
writeFileSync('docs/images/playground.png', await playgroundFigure());
