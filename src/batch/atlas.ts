// A batch whose images all go into one file, for each zoom.
import { extname, sep } from 'node:path';
import { refuseConflicts } from '../api/options/conflicts.js';
import { optionError } from '../api/options/rules.js';
import { quote } from '../base/errors.js';
import { checkLimit, DEFAULT_LIMITS } from '../base/limits.js';
import { packAtlas, type Sprite } from '../encode/atlas.js';
import { type Format, formatOfPath, iconSizesOf } from '../encode/formats.js';
import { protect, writeWhole } from '../node/files.js';
import { encode } from '../node/library.js';
import type { FoundInput, Search } from './inputs.js';
import type { Outcome } from './job.js';
import { type BatchOptions, sharedOptions } from './options.js';
import { namesFolder, type Plan } from './plan.js';
import { distinct, renditionsOf, varyingKeys } from './renditions.js';
import { type FileResult, resultOf, type WrittenFile } from './save.js';

interface Sheet {
  readonly path: string;
  readonly index: string;
  readonly sprites: Sprite[];
  pixels: number;
}

/**
 * Every document's result lists all the files, so none comes before they are written. If a document fails, only the
 * failures come and nothing is written: an atlas with a gap would replace a whole one.
 */
export async function* makeAtlas(
  { found }: Search,
  options: BatchOptions,
  runJobs: (plans: readonly Plan[]) => AsyncIterable<[Plan, Outcome]>,
): AsyncGenerator<FileResult, void> {
  const { output, format } = checkAtlas(options);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const renditions = renditionsOf(options, 'raw');
  for (const each of renditions) refuseConflicts({ ...sharedOptions(options), ...each.options, format });
  const sheets = new Map<number, Sheet>(
    distinct(options.zoom).map((zoom = 1, _, { length }) => {
      const stem =
        output.slice(0, output.length - extname(output).length) + (zoom === 1 || length === 1 ? '' : `@${zoom}x`);
      return [zoom, { path: stem + extname(output), index: `${stem}.json`, sprites: [], pixels: 0 }];
    }),
  );
  const paths = [...sheets.values()].flatMap(({ path, index }) => [path, index]);
  paths.forEach(protect(found.filter(({ data }) => !data).map(({ path }) => path)));

  const claim = nameClaims();
  const fileNameOf = ({ stem }: FoundInput): string => stem.replaceAll(sep, '/');
  const isOfParts = options.symbols || options.ids;
  if (!isOfParts) for (const input of found) claim(fileNameOf(input), input);
  const total = found.length;
  const results: FileResult[] = [];
  const targets = renditions.map((rendition) => ({ rendition, path: output }));
  for await (const [{ input }, outcome] of runJobs(found.map((input) => ({ input, targets })))) {
    if (outcome.error) yield { ...resultOf(input, outcome), total };
    else results.push({ ...resultOf(input, outcome), total });
    for (const [i, images] of outcome.images.entries()) {
      const { id = '', zoom = 1 } = renditions[i].options;
      const sheet = sheets.get(zoom) as Sheet;
      for (const { member, ...image } of images) {
        const name = isOfParts ? String(member?.id ?? id.replace(/^#/, '')) : fileNameOf(input);
        claim(name, input);
        sheet.pixels += image.width * image.height;
        checkLimit('outputPixels', sheet.pixels, limits);
        sheet.sprites.push({ ...image, name });
      }
    }
  }
  if (results.length < total) return;
  paths.forEach(protect(results.flatMap(({ linkedFiles }) => linkedFiles)));

  const contents: [path: string, content: string | Uint8Array][] = [];
  const outputs: WrittenFile[] = [];
  for (const [zoom, { path, index, sprites }] of sheets) {
    if (sprites.length === 0) throw optionError('the atlas would be empty: no symbol has a size');
    const { image, index: text } = packAtlas(sprites, zoom, limits);
    const data = await encode(image, { ...sharedOptions(options), format });
    contents.push([path, data], [index, text]);
    outputs.push({ path, format, width: image.width, height: image.height, bytes: data.length, index });
  }
  for (const path of paths) options.beforeWrite?.(path);
  for (const [path, content] of contents) writeWhole(path, content);
  for (const result of results) yield { ...result, outputs };
}

function checkAtlas(options: BatchOptions): { output: string; format: Format } {
  const { output } = options;
  const [format = formatOfPath(output ?? ''), ...others] = distinct(options.format);
  if (output === undefined || namesFolder(output) || format === undefined || /\.json$/i.test(output)) {
    throw optionError('--atlas needs the name of its image, such as -o sprite.png');
  }
  if (others.length > 0 || iconSizesOf(format)) throw optionError('an atlas is one image, in one format such as png');
  const rivals = { '--animate': options.animate, '--name': options.name, '--skip-existing': options.skipExisting };
  for (const [flag, value] of Object.entries(rivals)) if (value) throw optionError(`--atlas cannot go with ${flag}`);
  if (varyingKeys(options, format).includes('width')) {
    throw optionError('an atlas has each icon at one size. For sharper screens, add zooms: -z 1,2');
  }
  return { output, format };
}

/** Returns a function that throws when a second document asks for the same name. */
function nameClaims(): (name: string, input: FoundInput) => void {
  const owners = new Map<string, FoundInput>();
  return (name, input) => {
    const owner = owners.get(name) ?? input;
    if (owner !== input) throw optionError(`${owner.path} and ${input.path} both have an icon named ${quote(name)}`);
    owners.set(name, input);
  };
}
