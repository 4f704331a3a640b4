// Writes the report's folder. The page itself is in report/; only its data and images are made here.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { optionError } from '../api/options/rules.js';
import type { RgbaImage } from '../base/image.js';
import { encodeImage } from '../node/encode/encode.js';
import { statOf, writeWhole } from '../node/files.js';
import { packageFile } from '../node/package-file.js';
import type { Comparison } from './compare.js';
import type { Entry, Picture, ReportData } from './report/data.js';
import type { ComparisonPlan, FileComparison } from './result.js';

const ASSETS = ['index.html', 'report.css', 'report.js'];
const GENERATOR = '<meta name="generator" content="scanvert"';
const IMAGE_NAME = /^\d+-(actual|reference|diff)\.png$/;

export class HtmlReport {
  readonly #folder: string;
  readonly #entries: Entry[] = [];
  readonly #images = new Set<string>();

  constructor(folder: string) {
    const page = join(folder, 'index.html');
    if (statOf(page)?.isFile() && !readFileSync(page, 'utf8').includes(GENERATOR)) {
      throw optionError(`refusing to overwrite ${page}, which is not a report: choose another folder`);
    }
    this.#folder = folder;
  }

  /** Writes the images at once, so that a long run does not keep them. */
  async add(index: number, result: FileComparison, comparison: Comparison | undefined): Promise<void> {
    const [actual, reference, diff] = await Promise.all([
      this.#picture(index, 'actual', comparison?.actual),
      this.#picture(index, 'reference', comparison?.reference),
      this.#picture(index, 'diff', comparison?.reference && comparison.diff),
    ]);
    this.#entries[index] = { ...result, actual, reference, diff };
  }

  finish({ against, orphans }: ComparisonPlan): void {
    const data: ReportData = { against, orphans, entries: this.#entries };
    // A script, because a page that is opened from the disk may not fetch.
    writeWhole(join(this.#folder, 'report-data.js'), `const reportData = ${JSON.stringify(data)};\n`);
    for (const name of ASSETS) writeWhole(join(this.#folder, name), readFileSync(packageFile(`dist/report/${name}`)));
    const images = join(this.#folder, 'images');
    for (const name of statOf(images) ? readdirSync(images) : []) {
      if (IMAGE_NAME.test(name) && !this.#images.has(name)) rmSync(join(images, name));
    }
  }

  async #picture(index: number, role: string, image: RgbaImage | undefined): Promise<Picture | undefined> {
    if (!image) return undefined;
    const name = `${index + 1}-${role}.png`;
    writeWhole(join(this.#folder, 'images', name), await encodeImage(image, {}));
    this.#images.add(name);
    return { url: `images/${name}`, width: image.width, height: image.height };
  }
}
