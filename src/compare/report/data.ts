import type { ComparisonPlan, FileComparison } from '../result.js';

export interface Picture {
  readonly url: string;
  readonly width: number;
  readonly height: number;
}

export interface Entry extends FileComparison {
  readonly actual?: Picture;
  readonly reference?: Picture;
  readonly diff?: Picture;
}

/** What the report's page is given. */
export interface ReportData extends Pick<ComparisonPlan, 'against' | 'orphans'> {
  readonly entries: readonly Entry[];
}
