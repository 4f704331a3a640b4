// Writes the report's folder. The page itself is in report/; only its data and images are made here.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { optionError } from '../api/options/rules.js';
import type { RgbaImage } from '../base/image.js';
import { statOf, writeWhole } from '../node/files.js';
import { encode } from '../node/library.js';
import { packageFile } from '../node/package-file.js';
import type { Comparison } from './compare.js';
import type { Entry, Picture, ReportData, Sides } from './report/data.js';
import type { ComparisonPlan, FileComparison } from './result.js';

const ASSETS = ['index.html', 'report.css', 'report.js'];
const GENERATOR = '<meta name="generator" content="scanvert"';
const IMAGE_NAME = /^[\da-f]+-(actual|reference|diff)\.png$/;

type Images = Partial<Pick<Comparison, 'actual' | 'reference' | 'diff'>>;

/**
 * An image is named for its content, so none that an earlier report shows is ever replaced by another. That report
 * stays whole until its data is, in one rename.
 */
export class HtmlReport {
  readonly #folder: string;
  readonly #entries: Entry[] = [];
  readonly #shown = new Set<string>();
  /** Until the report is finished: the images that this run has added to the folder. */
  #added: string[] = [];

  constructor(folder: string) {
    const page = join(folder, 'index.html');
    if (statOf(page)?.isFile() && !readFileSync(page, 'utf8').includes(GENERATOR)) {
      throw optionError(`refusing to overwrite ${page}, which is not a report: choose another folder`);
    }
    this.#folder = folder;
  }

  /** Writes the images at once, so that a long run does not keep them. */
  async add(index: number, result: FileComparison, images: Images | undefined, sides: Sides): Promise<void> {
    const [actual, reference, diff] = await Promise.all([
      this.#picture('actual', images?.actual),
      this.#picture('reference', images?.reference),
      this.#picture('diff', images?.reference && images.diff),
    ]);
    this.#entries[index] = { ...result, sides, actual, reference, diff };
  }

  finish({ against }: ComparisonPlan): void {
    const data: ReportData = { against, entries: this.#entries };
    const assets = ASSETS.map((name) => readFileSync(packageFile(`dist/report/${name}`)));
    // A script, because a page that is opened from the disk may not fetch.
    writeWhole(join(this.#folder, 'report-data.js'), `const reportData = ${JSON.stringify(data)};\n`);
    this.#added = [];
    for (const [i, name] of ASSETS.entries()) writeWhole(join(this.#folder, name), assets[i]);
    const images = join(this.#folder, 'images');
    for (const name of statOf(images) ? readdirSync(images) : []) {
      if (IMAGE_NAME.test(name) && !this.#shown.has(name)) rmSync(join(images, name));
    }
  }

  discardUnfinished(): void {
    for (const path of this.#added) rmSync(path, { force: true });
  }

  async #picture(role: keyof Images, image: RgbaImage | undefined): Promise<Picture | undefined> {
    if (!image) return undefined;
    const png = await encode(image);
    const name = `${createHash('sha256').update(png).digest('hex').slice(0, 20)}-${role}.png`;
    const path = join(this.#folder, 'images', name);
    if (!statOf(path)) {
      writeWhole(path, png);
      this.#added.push(path);
    }
    this.#shown.add(name);
    return { url: `images/${name}`, width: image.width, height: image.height };
  }
}
