import { Reading } from '../../shared/cell-evidence.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Receipt } from '../../shared/receipt.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { MissingMarks } from '../import/cells/missing-marks.ts';
import { usualReading } from '../row-steps/values/convert.ts';
import type { SourceColumn } from './runtime/cells.ts';

/** How the training table was read: what the user said of it, and what the import found. */
export interface TableSpelling {
  options: ImportOptions;
  found: Receipt['spellings'];
}

const READINGS = {
  '.': Reading.decimalPoint,
  ',': Reading.decimalComma,
  'month-first': Reading.monthFirst,
  'day-first': Reading.dayFirst,
  'year-first': Reading.yearFirst,
};

/**
 * An import settles a column's spelling by all its cells. One row cannot, so it is read as the
 * training table was. `knownTexts` gives the categories and the keys that a column is known to have.
 */
export function describeSources(
  sources: readonly ColumnShape[],
  { options, found }: TableSpelling,
  knownTexts: (column: string) => readonly string[],
): SourceColumn[] {
  const marks = new MissingMarks(options.missing);
  return sources.map(({ name, type }) => {
    if (type === 'text') {
      const labels = knownTexts(name).filter((text) => marks.find(text.trim())?.missingInText);
      return { name, type, reading: Reading.text, labels };
    }
    const said = [
      found.find(({ column }) => column === name),
      options.columns?.find((column) => column.name === name),
      options,
    ];
    const spelling = said
      .map((each) => (type === 'number' ? each?.decimal : type === 'date' && each?.dateOrder))
      .find(Boolean);
    return { name, type, reading: spelling ? READINGS[spelling] : usualReading(type), labels: [] };
  });
}
