import { type Example, MOST_EXAMPLES } from '../../shared/cell-evidence.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Change } from '../../shared/receipt.ts';
import { counted, quoted } from '../../shared/wording.ts';
import { hasUnitsRow, judgeHeader } from './delimited/sniff-header.ts';

/** The line or row at which a table starts. */
export type Top = Omit<Example, 'text'>;

/** Reports the rows above the table, of which `titles` has each one's place and first cell. */
export function skipTitles(top: Top, titles: Example[], warnings: string[]): Change[] {
  if (titles.length === 0) return [];
  const { file, line, unit = 'line' } = top;
  warnings.push(
    `${file}: the table is taken to start on ${unit} ${line}, below ` +
      `${counted(titles.length, unit)} of title (${quoted(titles[0].text)}). If it does not, set ` +
      'the import option "skipLines".',
  );
  const examples = titles
    .slice(0, MOST_EXAMPLES)
    .map((title) => ({ ...title, text: title.text.slice(0, 200) }));
  return [{ kind: 'title', count: titles.length, examples }];
}

/** Whether the first of the table's rows names its columns. */
export function decideHeader(
  { file, line, unit }: Top,
  table: string[][],
  { header }: ImportOptions,
  warnings: string[],
): boolean {
  if (header !== undefined) return header;
  const { isHeader, isDoubtful } = judgeHeader(table);
  if (isDoubtful || !isHeader) {
    const reading = isHeader
      ? 'is taken for the header, though it looks like data. If it is data'
      : 'looks like data and not a header, so the columns are numbered. If it is a header';
    warnings.push(
      `${file}: ${unit ?? 'line'} ${line} ${reading}, set the import option "header" to ${!isHeader}.`,
    );
  }
  return isHeader;
}

/** Reports a row of units at `place`, below the header. A user who has set `header` gets no guess. */
export function skipUnits(
  place: Top,
  table: string[][],
  { header }: ImportOptions,
  warnings: string[],
): Change[] {
  if (header !== undefined || !hasUnitsRow(table)) return [];
  const text = table[1].filter(Boolean).slice(0, 5).join(' ');
  warnings.push(
    `${place.file}: ${place.unit ?? 'line'} ${place.line} is skipped as a row of units ` +
      `(${quoted(text)}). If it is data, set the import option "header" to true.`,
  );
  return [{ kind: 'units', count: 1, examples: [{ ...place, text }] }];
}
