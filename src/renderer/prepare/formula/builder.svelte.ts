import type { ColumnShape } from '../../../shared/table.ts';
import {
  readConditions,
  testsFor,
  typeOf,
  writeConditions,
  type Condition,
  type Conditions,
} from './conditions.ts';

interface Subject {
  value: string;
  columns: readonly ColumnShape[];
  onedit: (text: string) => void;
}

const BLANK: Condition = { column: '', test: 'equal', value: '' };

/** The formula is the truth. Rows that are unfinished last until it is changed in another way. */
export class ConditionBuilding {
  readonly #subject: () => Subject;
  #draft = $state.raw<{ text: string; conditions: Conditions } | null>(null);

  constructor(subject: () => Subject) {
    this.#subject = subject;
  }

  readonly conditions = $derived.by(() => {
    const { value, columns } = this.#subject();
    const read =
      this.#draft?.text === value ? this.#draft.conditions : readConditions(value, columns);
    return read?.rows.length === 0 ? { ...read, rows: [BLANK] } : read;
  });

  #change(changes: Partial<Conditions>): void {
    const { value, columns, onedit } = this.#subject();
    const conditions = { ...this.conditions!, ...changes };
    const text = writeConditions(conditions, columns);
    this.#draft = { text, conditions };
    if (text !== value) onedit(text);
  }

  join(joiner: Conditions['joiner']): void {
    this.#change({ joiner });
  }

  add(): void {
    this.#change({ rows: [...this.conditions!.rows, BLANK] });
  }

  remove(place: number): void {
    this.#change({ rows: this.conditions!.rows.toSpliced(place, 1) });
  }

  edit(place: number, changes: Partial<Condition>): void {
    const { rows } = this.conditions!;
    this.#change({ rows: rows.with(place, { ...rows[place], ...changes }) });
  }

  /** The comparison and the value stay if the new column has the old one's type. */
  chooseColumn(place: number, column: string): void {
    const { columns } = this.#subject();
    const type = typeOf(column, columns)!;
    const isAlike = type === typeOf(this.conditions!.rows[place].column, columns);
    this.edit(place, isAlike ? { column } : { column, test: testsFor(type)[0].value, value: '' });
  }
}
