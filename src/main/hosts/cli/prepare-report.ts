import type { Experiment } from '../../../shared/experiment.ts';
import type { ExportSummary, LegendEntry } from '../../../shared/export.ts';
import type { StepReport } from '../../../shared/preparation.ts';
import { describeStep } from '../../../shared/steps/registry.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { formatTable, type TableColumn } from './terminal.ts';

const STEP_COLUMNS: TableColumn[] = [
  { heading: '', align: 'right' },
  { heading: 'Step', align: 'left' },
  { heading: 'Rows in', align: 'right' },
  { heading: 'Rows out', align: 'right' },
  { heading: 'Notes', align: 'left' },
];

const TABLE_COLUMNS: TableColumn[] = [
  { heading: 'Column', align: 'left' },
  { heading: 'Type', align: 'left' },
];

type NamedReport = Pick<StepReport, 'rows' | 'notes'> & { step: string };

export function stepsOf({ recipe }: Experiment, { steps }: ExportSummary): NamedReport[] {
  return steps.map(({ rows, notes }, index) => ({ step: recipe[index].step, rows, notes }));
}

/** Each step with its rows and notes, and then the columns that came of them. */
export function formatPreparation({ recipe }: Experiment, summary: ExportSummary): string[] {
  const steps = summary.steps.flatMap(({ rows, notes }, index) => {
    const { label, kind } = describeStep(recipe[index].step);
    const counts = rows ? [rows.in, rows.out].map(formatCount) : ['-', '-'];
    const idle =
      kind === 'fitted' && !rows && notes.length === 0
        ? ['Fitted, so applied only with --fitted.']
        : [];
    const [first = '', ...later] = recipe[index].off ? ['Switched off.'] : [...idle, ...notes];
    return [
      [String(index + 1), label, ...counts, first],
      ...later.map((note) => ['', '', '', '', note]),
    ];
  });
  return [
    ...(steps.length > 0 ? [...formatTable(STEP_COLUMNS, steps), ''] : []),
    `${counted(summary.rows, 'row')}, ${counted(summary.columns.length, 'column')}`,
    '',
    ...formatColumns(summary),
  ];
}

function formatColumns({ columns, legend }: ExportSummary): string[] {
  const lines = columns.map(({ name, type }) => [name, type]);
  if (!legend) return formatTable(TABLE_COLUMNS, lines);
  const entries = Map.groupBy(legend, ({ column }) => column);
  return formatTable(
    [...TABLE_COLUMNS, { heading: 'Index', align: 'left' }],
    lines.map(([name, type]) => [name, type, formatIndexes(entries.get(name) ?? [])]),
  );
}

function formatIndexes(entries: LegendEntry[]): string {
  if (entries[0].role === 'label') return 'label';
  const [first, last] = [entries[0].number, entries.at(-1)!.number];
  return first === last ? String(first) : `${first} to ${last}`;
}
