// One antialiasing mode: its picture, and the magnifier under it.
import type { Antialias } from '../web/index.js';
import { find } from './find.js';
import { MODES, type Picture } from './protocol.js';

/** The spot in the middle of the magnifier, as fractions of the picture, so that it survives a change of size. */
export interface Focus {
  readonly x: number;
  readonly y: number;
}

/** The grid would hide smaller pixels. */
const LEAST_ZOOM_WITH_GRID = 8;

export class Card {
  readonly element = find('article', find<HTMLTemplateElement>('#card').content).cloneNode(true) as HTMLElement;
  readonly picture = find<HTMLCanvasElement>('.picture', this.element);
  readonly saveButton = find('.save', this.element);
  readonly enlargeButton = find('.enlarge', this.element);
  #image = new ImageData(1, 1);

  constructor(mode: Antialias) {
    this.element.dataset.mode = mode;
    this.picture.ariaLabel = `The picture with antialias: ${mode}`;
    find('code', this.element).textContent = mode;
    find('p', this.element).textContent = MODES[mode];
  }

  show({ image: { data, width, height }, milliseconds }: Picture): void {
    this.#image = new ImageData(data, width, height);
    Object.assign(this.picture, { width, height });
    this.element.style.setProperty('--aspect', String(width / height));
    this.picture.getContext('2d')?.putImageData(this.#image, 0, 0);
    find('.milliseconds', this.element).textContent = `${milliseconds.toFixed(1)} ms`;
  }

  /** `zoom` is the side of one pixel, in pixels of CSS. */
  magnify(focus: Focus, zoom: number): void {
    if (!this.element.checkVisibility()) return;
    const { width, height, data } = this.#image;
    const x = Math.min(Math.floor(focus.x * width), width - 1);
    const y = Math.min(Math.floor(focus.y * height), height - 1);
    const reach = this.#drawMagnifier(x, y, zoom);
    Object.assign(find('.lens', this.element).style, {
      left: `${(100 * (x + 0.5 - reach)) / width}%`,
      top: `${(100 * (y + 0.5 - reach)) / height}%`,
      width: `${(200 * reach) / width}%`,
      height: `${(200 * reach) / height}%`,
    });
    const start = (y * width + x) * 4;
    const hex = Array.from(data.subarray(start, start + 4), (byte) => byte.toString(16).padStart(2, '0'));
    find('.pixel', this.element).textContent = `${x},${y} #${hex.join('')}`;
  }

  /** Returns how many of the picture's pixels lie between the magnifier's middle and its edge. */
  #drawMagnifier(x: number, y: number, zoom: number): number {
    const canvas = find<HTMLCanvasElement>('.magnifier', this.element);
    const side = Math.round(canvas.clientWidth * devicePixelRatio);
    const cell = Math.round(zoom * devicePixelRatio);
    const corner = Math.round((side - cell) / 2);
    Object.assign(canvas, { width: side, height: side });
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.imageSmoothingEnabled = false;
    pen.drawImage(
      this.picture,
      corner - x * cell,
      corner - y * cell,
      this.#image.width * cell,
      this.#image.height * cell,
    );
    pen.fillStyle = '#8883';
    for (let at = corner % cell; at < side && zoom >= LEAST_ZOOM_WITH_GRID; at += cell) {
      pen.fillRect(at, 0, 1, side);
      pen.fillRect(0, at, side, 1);
    }
    for (const [color, margin] of [['#000', 1] as const, ['#fff', 0] as const]) {
      pen.strokeStyle = color;
      pen.strokeRect(corner + 0.5 - margin, corner + 0.5 - margin, cell + 2 * margin, cell + 2 * margin);
    }
    return side / cell / 2;
  }
}
