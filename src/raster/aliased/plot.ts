// The algorithms in this folder count in pixels: the point (i, j) is the centre of pixel (i, j).

/** Receives one pixel. */
export type Plot = (x: number, y: number) => void;

/** Receives `length` pixels of one row, from `x` to the right. */
export type PlotSpan = (x: number, y: number, length: number) => void;
