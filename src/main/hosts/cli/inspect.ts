import type { Command } from 'commander';
import { toCell, type Cell, type ColumnSummary } from '../../../shared/table.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { inspectFiles, type Inspection } from '../../api/tables.ts';
import type { CommonOptions } from './option-values.ts';
import { formatNumber, formatTable, print, printJson, warn, type TableColumn } from './terminal.ts';
import { withCore } from './with-core.ts';

const HEAD_ROWS = 20;
const EXAMPLES = 3;
const LONGEST_EXAMPLE = 24;

const COLUMNS: TableColumn[] = [
  { heading: 'Column', align: 'left' },
  { heading: 'Type', align: 'left' },
  { heading: 'Missing', align: 'right' },
  { heading: 'Min', align: 'right' },
  { heading: 'Mean', align: 'right' },
  { heading: 'Max', align: 'right' },
  { heading: 'First values', align: 'left' },
];

type Description = Pick<ColumnSummary, 'name' | 'type' | 'missing'> &
  Partial<Record<'min' | 'max' | 'mean', Cell>>;

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('show what an import would read')
    .argument('<FILE...>', 'the table, in one file or several');
  command.action((files: string[]) => inspect(files, command.optsWithGlobals<CommonOptions>()));
}

async function inspect(files: string[], options: CommonOptions): Promise<void> {
  const inspection = await withCore(options, (core) => inspectFiles(core, files));
  const { rows, columns, head, warnings } = inspection;
  warn(warnings);
  if (options.json) {
    printJson({ rows, columns: columns.map(describe), head: head.slice(0, HEAD_ROWS), warnings });
  } else {
    print(...formatInspection(inspection));
  }
}

/** Dates and times are given as ISO text, as their cells are. */
function describe({ name, type, missing, min, max, mean }: ColumnSummary): Description {
  const show = (value: number | undefined): Cell | undefined =>
    value !== undefined && (type === 'date' || type === 'time') ? toCell(type, value) : value;
  return { name, type, missing, min: show(min), max: show(max), mean: show(mean) };
}

function formatInspection({ rows, columns, head }: Inspection): string[] {
  const figure = (cell: Cell | undefined): string =>
    typeof cell === 'number' ? formatNumber(cell) : String(cell ?? '');
  const example = (cell: Cell): string => {
    const text = String(cell ?? '-');
    return text.length > LONGEST_EXAMPLE ? `${text.slice(0, LONGEST_EXAMPLE - 1)}…` : text;
  };

  const lines = columns.map(describe).map(({ name, type, missing, min, mean, max }, index) => {
    const examples = head.slice(0, EXAMPLES).map((cells) => example(cells[index]));
    return [name, type, formatCount(missing), ...[min, mean, max].map(figure), examples.join(', ')];
  });
  const size = `${counted(rows, 'row')}, ${counted(columns.length, 'column')}`;
  return [size, '', ...formatTable(COLUMNS, lines)];
}
