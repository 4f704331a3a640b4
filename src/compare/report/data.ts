import type { ComparisonPlan, FileComparison } from '../result.js';

export interface Picture {
  readonly url: string;
  readonly width: number;
  readonly height: number;
}

/** What the two pictures are called. */
export interface Sides {
  readonly actual: string;
  readonly reference: string;
}

export interface Entry extends FileComparison {
  readonly sides: Sides;
  readonly actual?: Picture;
  readonly reference?: Picture;
  readonly diff?: Picture;
}

/** What the report's page is given. */
export interface ReportData extends Pick<ComparisonPlan, 'against'> {
  readonly entries: readonly Entry[];
}
