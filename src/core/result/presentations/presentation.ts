// All that differs from one method to another in how a result is shown. The views ask this, and never name a method.
import type { Result, SweptRun } from '../result';
import type { Snapshot } from '../run';
import { describeConstants } from '../sweep';
import type { EstimatesLayout, SideTable } from '../tables';

export interface Presentation {
  layout(result: Result): EstimatesLayout;
  /** What a lack of warnings means, and what no check could see. */
  allClear(result: Result): string;
  /** What the result is made of, in the singular, if not draws. */
  unit?(result: Result): string;
  /** Rewords the work that was done, which `made` gives as in "1,000 draws". */
  work?(result: Result, made: string): string;
  /** More for the line under the title. */
  facts?(result: Result): (string | false | undefined)[];
  outputTables?(result: Result, output: string): SideTable[];
  /** Those that belong to no output. */
  resultTables?(result: Result): SideTable[];
  /** The keys of the columns that a preview adds to each estimate, if not the usual ones. */
  briefly?: string[];
  /** Where the last output is not the one to open on. */
  openingOutput?(snapshot: Snapshot): string | undefined;
  /** Another seed would give the same result. */
  isSeedless?(result: Result): boolean;
  /** Its estimates are values on the data, so their error is that of sampling. */
  isOfData?: boolean;
  /** Its plots are of the whole run, whichever output is selected. */
  plotsWholeRun?: boolean;
}

const MOST_RUNS_LISTED = 50;

/** For a sweep: something of each run that is none of its outputs. */
export function runsTable({ runs = [] }: Result, heading: string, cell: (run: SweptRun) => string): SideTable[] {
  const rows = runs.slice(0, MOST_RUNS_LISTED).map((run) => [describeConstants(run.constants), cell(run)]);
  return [
    { kind: 'list', headings: [rows.length < runs.length ? 'the first runs' : 'run', heading], rows, endsInText: true },
  ];
}

export const firstPlotted = ({ gallery }: Snapshot): string | undefined => gallery?.outputs.at(0)?.output;
