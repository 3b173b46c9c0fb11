import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  dateOrders,
  decimalMarks,
  importOptionsSchema,
  textFormats,
  type ColumnOptions,
  type ImportOptions,
} from '../../../shared/import-options.ts';
import { parseWith } from '../../../shared/schema.ts';
import { columnTypes } from '../../../shared/table.ts';
import { repeated, wholeNumber } from './option-values.ts';

type ColumnField = 'type' | 'decimal' | 'dateOrder';

/** A value for one column, or for all of them. */
interface Choice {
  column: string | null;
  value: string;
}

export type ImportFlags = Omit<ImportOptions, ColumnField | 'columns'> &
  Partial<Record<ColumnField, Choice[]>>;

export const SEPARATOR_NAMES = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['space', ' '],
  ['bar', '|'],
]);

/** Reads `VALUE` or `COLUMN=VALUE`. No value has an equals sign, though a name may. */
function choiceOf(
  values: readonly string[],
  needsColumn = false,
): (text: string, earlier?: Choice[]) => Choice[] {
  return (text, earlier = []) => {
    const at = text.lastIndexOf('=');
    const value = text.slice(at + 1);
    if (!values.includes(value) || (needsColumn && at < 0)) {
      const choices = values.map((each) => `"${each}"`).join(', ');
      const form = needsColumn ? 'COLUMN= and then one of' : 'one of';
      throw new InvalidArgumentError(`It must be ${form} ${choices}.`);
    }
    return [...earlier, { column: at < 0 ? null : text.slice(0, at), value }];
  };
}

export function addImportFlags(command: Command): Command {
  const separator = (text: string): string =>
    text === '\\t' ? '\t' : (SEPARATOR_NAMES.get(text) ?? text);
  return command
    .optionsGroup('Reading the table (all that is left out is detected):')
    .addOption(new Option('--format <FORMAT>', 'of a text file').choices(textFormats))
    .option('--sheet <NAME>', 'of a workbook, or which list of a JSON file')
    .option('--encoding <NAME>', 'such as windows-1252')
    .option(
      '--separator <MARK>',
      `a character, or ${[...SEPARATOR_NAMES.keys()].join(', ')}`,
      separator,
    )
    .addOption(new Option('--quote <MARK>', 'around cells').choices(['"', "'", 'none']))
    .option('--skip-lines <N>', 'lines above the table', wholeNumber(0, 1e9))
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is data')
    .option('--missing <TEXT>', 'a cell that means "no value"; replaces the usual ones', repeated)
    .option('--decimal <[COL=]MARK>', 'the decimal mark: . or ,', choiceOf(decimalMarks))
    .option('--date-order <[COL=]ORDER>', dateOrders.join(', '), choiceOf(dateOrders))
    .option('--type <COL=TYPE>', columnTypes.join(', '), choiceOf(columnTypes, true))
    .option('--source-column <NAME>', 'add a column that says which file each row is from');
}

/** The flags that were given, on top of `earlier`. */
export function importOptionsFrom(flags: ImportFlags, earlier: ImportOptions = {}): ImportOptions {
  const options: Record<string, unknown> = { ...earlier };
  for (const name of Object.keys(importOptionsSchema.shape)) {
    const value = flags[name as keyof ImportFlags];
    if (value !== undefined && name !== 'decimal' && name !== 'dateOrder') options[name] = value;
  }

  const columns = new Map<string, ColumnOptions>(earlier.columns?.map((own) => [own.name, own]));
  for (const field of ['type', 'decimal', 'dateOrder'] as const) {
    for (const { column: name, value } of flags[field] ?? []) {
      if (name === null) options[field] = value;
      else columns.set(name, { ...columns.get(name), name, [field]: value });
    }
  }
  if (columns.size > 0) options.columns = [...columns.values()];
  return parseWith(importOptionsSchema, options, 'An import option');
}
