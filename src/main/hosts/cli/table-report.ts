import { toCell, type Cell, type ColumnSummary } from '../../../shared/table.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import type { Imported } from '../../import/import-files.ts';
import type { CommonOptions } from './option-values.ts';
import { formatReceipt } from './receipt.ts';
import { formatNumber, formatTable, print, printJson, warn, type TableColumn } from './terminal.ts';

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

/** One that is in a project has a name, and may have been shared without its rows. */
type Table = Imported & { name?: string; hasRows?: boolean };

/** A table's columns and its receipt. */
export function reportTable(table: Table, { json }: CommonOptions): void {
  const { name, rows, columns, head, warnings, receipt } = table;
  warn(warnings);
  if (json) printJson({ name, rows, columns: columns.map(describe), head, warnings, receipt });
  else print(...(name === undefined ? [] : [name]), ...formatTableReport(table));
}

/** Dates and times are given as ISO text, as their cells are. */
function describe({ name, type, missing, min, max, mean }: ColumnSummary): Description {
  const show = (value: number | undefined): Cell | undefined =>
    value !== undefined && (type === 'date' || type === 'time') ? toCell(type, value) : value;
  return { name, type, missing, min: show(min), max: show(max), mean: show(mean) };
}

function formatTableReport({ rows, columns, head, receipt, hasRows = true }: Table): string[] {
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
  const reading = hasRows ? ['', ...formatReceipt(receipt)] : [];
  return [size, '', ...formatTable(COLUMNS, lines), ...reading];
}
