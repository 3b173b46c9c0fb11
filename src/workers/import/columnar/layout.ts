import { importLimits } from '../../../shared/import-options.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { formatCount, listed, quoted } from '../../../shared/wording.ts';
import { nameColumns } from '../column-names.ts';
import { Refusal } from './columnar-file.ts';
import { declaredTypeOf, type Scalar } from './scalar.ts';

/** Rows that are stored together: a row group of Parquet, or a record batch of Arrow. */
export interface Group<Place> {
  rows: number;
  /** Roughly, once unpacked. */
  bytes: number;
  /** What its format needs in order to find it. */
  place: Place;
}

export interface ColumnHeads {
  names: string[];
  declared: Map<string, ColumnType>;
  warnings: string[];
}

/** What opening a file finds, without reading a row. */
export interface Layout<Schema, Place> extends ColumnHeads {
  schema: Schema;
  groups: Group<Place>[];
  /** The bytes of the largest page or buffer that is known to need unpacking as a whole. */
  largestBlock: number;
}

/** A field of the file that is a column of the table. Without a scalar, it becomes JSON. */
export interface FlatField {
  /** Its name, after those of the structs around it. */
  path: string[];
  scalar?: Scalar;
}

/** A preview needs the groups that hold this many rows. */
export const PREVIEW_ROWS = 1000;

const REMARKS: [applies: (field: FlatField) => boolean, remark: string][] = [
  [({ path }) => path.length > 1, 'the fields of structs are columns with dotted names'],
  [({ scalar }) => !scalar, 'lists, maps and other nested values are kept as JSON text'],
  [({ scalar }) => scalar?.kind === 'duration', 'durations are read as seconds'],
  [
    ({ scalar }) => scalar?.kind === 'binary',
    'binary cells are read as text if they are UTF-8, and otherwise as hexadecimal after "0x"',
  ],
  [
    ({ scalar }) =>
      scalar?.kind === 'timestamp' && !/^(?:(?:Etc\/)?UTC|\+00:?00|)$/.test(scalar.zone ?? ''),
    'times in a time zone are converted to UTC',
  ],
];

export function checkColumnCount(count: number): void {
  if (count <= importLimits.columns) return;
  throw new Refusal(
    `has more columns than the limit of ${formatCount(importLimits.columns)}. ` +
      'Export only those that you need.',
  );
}

export function headColumns(file: string, fields: FlatField[]): ColumnHeads {
  if (fields.length === 0) throw new Refusal('has no columns. Choose a file with data.');
  checkColumnCount(fields.length);
  const warnings: string[] = [];
  const header = fields.map(({ path }) => path.join('.'));
  const names = nameColumns(file, header, header.length, warnings);
  for (const [applies, remark] of REMARKS) {
    const affected = names.filter((_, at) => applies(fields[at])).map(quoted);
    if (affected.length > 0) warnings.push(`${file}: ${remark} (${listed(affected, 5)}).`);
  }
  const declared = new Map<string, ColumnType>();
  fields.forEach(({ scalar }, at) => {
    const type = declaredTypeOf(scalar);
    if (type) declared.set(names[at], type);
  });
  return { names, declared, warnings };
}
