import { InputError } from '../../../shared/errors.ts';
import { listed, quoted } from '../../../shared/wording.ts';
import type { MissingMarks } from '../../import/cells/missing-marks.ts';
import type { Column } from '../../table/column.ts';
import { describeCell, readColumn, WANTED, type SourceColumn } from './cells.ts';

/** Turns a caller's rows into columns. `nameRow` gives the start of a sentence about one of them. */
export function readRows(
  rows: readonly unknown[],
  sources: readonly SourceColumn[],
  marks: MissingMarks,
  nameRow: (place: number) => string,
): Map<string, Column> {
  const records = rows.map((row, place) => {
    if (typeof row !== 'object' || row === null) {
      throw new InputError(`${nameRow(place)} is not an object with a value for each column.`);
    }
    if (Array.isArray(row)) {
      throw new InputError(
        `${nameRow(place)} is a list. Give its values by name, or give many rows to predictAll.`,
      );
    }
    return row;
  });

  const refuseAbsent = (place: number): never => {
    const absent = sources.filter(({ name }) => cellOf(records[place], name) === undefined);
    throw new InputError(
      `${nameRow(place)} lacks the ${absent.length === 1 ? 'column' : 'columns'} ` +
        `${listed(absent.map(({ name }) => quoted(name)))}. Give null where a value is missing.`,
    );
  };

  return new Map(
    sources.map((source) => {
      const cells = records.map((record) => cellOf(record, source.name));
      if (cells.includes(undefined)) refuseAbsent(cells.indexOf(undefined));
      const column = readColumn(source, cells, marks, (place, cell) => {
        throw new InputError(
          `${nameRow(place)} has ${describeCell(cell)} in the column ${quoted(source.name)}, ` +
            `which takes ${WANTED[source.type]}.`,
        );
      });
      return [source.name, column];
    }),
  );
}

/** A class's getter counts, but what every object inherits, such as `constructor`, does not. */
function cellOf(row: object, name: string): unknown {
  const isInherited = name in Object.prototype && !Object.hasOwn(row, name);
  return isInherited ? undefined : (row as Record<string, unknown>)[name];
}
