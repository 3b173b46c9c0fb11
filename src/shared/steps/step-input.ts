import { InputError } from '../errors.ts';
import type { ColumnShape, ColumnType } from '../table.ts';
import { quoted, suggest } from '../wording.ts';

/** An optional step is passed over for this error, and for no other. */
export class AbsentColumn extends InputError {
  readonly column: string;

  constructor(column: string, message: string) {
    super(message);
    this.column = column;
  }
}

/** Gives the columns of another table, or throws an `InputError`. */
export type FindTable = (name: string) => readonly ColumnShape[];

/** The columns that reach a row step. */
export class StepInput {
  readonly columns: readonly ColumnShape[];
  readonly findTable: FindTable;
  readonly #byName: Map<string, ColumnShape>;
  readonly #fates: ReadonlyMap<string, string>;

  /** `fates` says, of columns that are gone, what an earlier step did to them. */
  constructor(
    columns: readonly ColumnShape[],
    findTable: FindTable,
    fates: ReadonlyMap<string, string> = new Map(),
  ) {
    this.columns = columns;
    this.findTable = findTable;
    this.#byName = new Map(columns.map((column) => [column.name, column]));
    this.#fates = fates;
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** The column, which must have one of the types if any are given. */
  need(name: string, ...types: ColumnType[]): ColumnShape {
    if (name === '') throw new InputError('Choose a column.');
    const column = this.#byName.get(name);
    if (!column) {
      const why = this.#fates.get(name) ?? suggest(name, [...this.#byName.keys()]);
      throw new AbsentColumn(name, `There is no column ${quoted(name)} here. ${why}`);
    }
    if (types.length > 0 && !types.includes(column.type)) {
      throw new InputError(
        `${quoted(name)} is a ${column.type} column, and this needs ${types.join(' or ')}. ` +
          'Change its type first.',
      );
    }
    return { name, type: column.type };
  }

  /** At least one, each once. */
  needAll(names: readonly string[], ...types: ColumnType[]): ColumnShape[] {
    if (names.length === 0) throw new InputError('Choose at least one column.');
    return [...new Set(names)].map((name) => this.need(name, ...types));
  }
}
