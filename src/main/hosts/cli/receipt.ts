import { formatLabels } from '../../../shared/import-options.ts';
import { changeLabels, type Change, type Receipt } from '../../../shared/receipt.ts';
import { counted, formatCount, listed, quoted } from '../../../shared/wording.ts';
import { SEPARATOR_NAMES } from './import-flags.ts';
import { formatTable, type TableColumn } from './terminal.ts';

const FILE_COLUMNS: TableColumn[] = [
  { heading: 'File', align: 'left' },
  { heading: 'Rows', align: 'right' },
  { heading: 'Read as', align: 'left' },
];

const CHANGE_COLUMNS: TableColumn[] = [
  { heading: 'Change', align: 'left' },
  { heading: 'Column', align: 'left' },
  { heading: 'Count', align: 'right' },
  { heading: 'Examples', align: 'left' },
];

/** Past this many columns with the same change, they share one line. The JSON has them all. */
const MOST_LINES_OF_A_KIND = 12;

export function formatReceipt({ files, spellings, changes }: Receipt): string[] {
  const fileRows = files.map((file) => [file.name, formatCount(file.rows), describeFile(file)]);
  const lines = [...formatTable(FILE_COLUMNS, fileRows), ''];

  const readings = Map.groupBy(spellings, ({ decimal, dateOrder, isAssumed }) => {
    const reading = decimal ? `Decimal mark "${decimal}"` : `Dates ${dateOrder?.replace('-', ' ')}`;
    return isAssumed ? `${reading} (assumed)` : reading;
  });
  for (const [reading, columns] of readings) {
    lines.push(`${reading}: ${listed(columns.map(({ column }) => column))}`);
  }
  if (readings.size > 0) lines.push('');

  if (changes.length === 0) return [...lines, 'No cell was converted, and no row was skipped.'];
  const rows = [...Map.groupBy(changes, ({ kind }) => kind)].flatMap(([kind, alike]) => {
    const groups = alike.length > MOST_LINES_OF_A_KIND ? [alike] : alike.map((change) => [change]);
    return groups.map((group) => {
      const columns = new Set(group.flatMap(({ column }) => column ?? []));
      return [
        changeLabels[kind],
        columns.size > 1 ? counted(columns.size, 'column') : [...columns].join(),
        formatCount(group.reduce((sum, { count }) => sum + count, 0)),
        describeExamples(group[0], files.length > 1),
      ];
    });
  });
  return [...lines, ...formatTable(CHANGE_COLUMNS, rows)];
}

function describeFile(file: Receipt['files'][number]): string {
  const { format, archive, sheet, encoding, separator, quote, lineEnd, padded, skipLines } = file;
  const name = [...SEPARATOR_NAMES].find(([, mark]) => mark === separator)?.[0];
  return [
    formatLabels[format] + (archive ? ` in ${archive}` : ''),
    sheet !== undefined && `sheet ${quoted(sheet)}`,
    encoding,
    separator && `separated by ${name ?? quoted(separator)}`,
    padded && 'padded',
    quote && quote !== '"' && `quotes: ${quote}`,
    lineEnd,
    skipLines && `${counted(skipLines, 'line')} skipped`,
    file.header !== undefined && (file.header ? 'header' : 'no header'),
  ]
    .filter(Boolean)
    .join(', ');
}

function describeExamples({ examples }: Change, namesFile: boolean): string {
  return examples
    .map(({ file, line, text, unit = 'line' }) => {
      const place = `${unit} ${line}${namesFile ? ` of ${file}` : ''}`;
      return text === '' ? place : `${quoted(text)} (${place})`;
    })
    .join(', ');
}
