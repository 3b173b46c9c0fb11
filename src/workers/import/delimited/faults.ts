import type { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes, formatCount } from '../../../shared/wording.ts';
import { faultAt } from '../text/text-file.ts';

const CAUSES = {
  unclosedQuote:
    'a quote opens here and is never closed. Close or remove it, or, if quotes are ordinary ' +
    'characters in this file, set the import option "quote" to "none".',
  longCell:
    `a cell is longer than the limit of ${formatBytes(importLimits.cellBytes)}. ` +
    'Look for a quote that is never closed, or shorten the cell.',
  longRow:
    `the row is longer than the limit of ${formatBytes(importLimits.rowBytes)}. ` +
    'Check that the file is a table with one row on each line.',
  manyColumns:
    `the row has more than the limit of ${formatCount(importLimits.columns)} columns. ` +
    'Check that the file has one row on each line, or leave some columns out.',
};

export interface Fault {
  cause: keyof typeof CAUSES;
  line: number;
}

export function explainFault(name: string, { cause, line }: Fault): InputError {
  return faultAt(name, line, CAUSES[cause]);
}
