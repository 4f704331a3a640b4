// Lengths on the output: pixels, or a size on paper, which the resolution turns into pixels.

const UNITS_PER_INCH = { in: 1, cm: 2.54, mm: 25.4, pt: 72, pc: 6 } as const;
const DEFAULT_DPI = 96;

type PhysicalUnit = keyof typeof UNITS_PER_INCH;

/** Such as `10cm` or `8.5in`. */
export type PhysicalLength = `${number}${PhysicalUnit}`;
export type Percentage = `${number}%`;

export const PHYSICAL_UNITS = Object.keys(UNITS_PER_INCH) as readonly PhysicalUnit[];

/** Whether the value is a number of zero or more, followed by one of the units. */
export function hasUnit(value: unknown, units: readonly string[]): boolean {
  const unit = typeof value === 'string' ? /^(?:\d+\.?\d*|\.\d+)(\D+)$/.exec(value)?.[1] : undefined;
  return unit !== undefined && units.includes(unit);
}

/** Not rounded, so that a zoom does not multiply the error. */
export function inPixels(length: number | PhysicalLength, dpi = DEFAULT_DPI): number {
  if (typeof length === 'number') return length;
  return (Number.parseFloat(length) / UNITS_PER_INCH[length.slice(-2) as PhysicalUnit]) * dpi;
}

export function isPercentage(length: unknown): length is Percentage {
  return typeof length === 'string' && length.endsWith('%');
}
