// npm run figures: draws the pictures in the README and the docs.
import { readFileSync, writeFileSync } from 'node:fs';
import { convert } from '../dist/index.js';
import { modesFigure } from './figures/modes.mjs';
import { seamsFigure } from './figures/seams.mjs';

const inProject = (path) => new URL(`../${path}`, import.meta.url);
const lighthouse = await convert(readFileSync(inProject('fixtures/lighthouse.svg')), { fonts: { system: false } });

writeFileSync(inProject('docs/images/lighthouse.png'), lighthouse.data);
writeFileSync(inProject('docs/images/modes.png'), await modesFigure());
writeFileSync(inProject('docs/images/seams.png'), await seamsFigure());
