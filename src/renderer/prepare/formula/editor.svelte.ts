import { tick } from 'svelte';
import { checkFormula } from '../../../shared/formula/check.ts';
import { FormulaError } from '../../../shared/formula/formula-error.ts';
import { functions, type FunctionName } from '../../../shared/formula/functions.ts';
import type { ColumnShape, ColumnType } from '../../../shared/table.ts';
import { findCall, findOffers, type Insertion } from './completion.ts';

interface Subject {
  value: string;
  columns: readonly ColumnShape[];
  isCondition: boolean;
  onedit: (text: string) => void;
}

/** The caret, the suggestions and the verdict of one formula's text box. */
export class FormulaEditor {
  readonly #subject: () => Subject;
  box = $state<HTMLTextAreaElement>();
  /** Null while the box lacks the focus. */
  #caret = $state<number | null>(null);
  #offering = $state<'no' | 'typed' | 'asked'>('no');
  active = $state(0);

  constructor(subject: () => Subject) {
    this.#subject = subject;
  }

  readonly offers = $derived.by(() => {
    const { value, columns } = this.#subject();
    if (this.#caret === null || this.#offering === 'no') return [];
    return findOffers(value, this.#caret, columns, this.#offering === 'asked');
  });

  readonly call = $derived.by(() =>
    this.#caret === null ? null : findCall(this.#subject().value, this.#caret),
  );

  readonly verdict = $derived.by((): { type?: ColumnType; error?: FormulaError } => {
    const { value, columns, isCondition } = this.#subject();
    if (value.trim() === '') return {};
    try {
      return { type: checkFormula(value, columns, isCondition).type };
    } catch (error) {
      if (error instanceof FormulaError) return { error };
      throw error;
    }
  });

  /** A name that is being completed is not yet a mistake. */
  readonly error = $derived(this.offers.length > 0 ? undefined : this.verdict.error);

  readonly type = (text: string): void => {
    this.#subject().onedit(text);
    this.#caret = this.box!.selectionStart;
    this.#offering = 'typed';
    this.active = 0;
  };

  readonly followCaret = (): void => {
    if (document.activeElement !== this.box) return;
    const caret = this.box.selectionStart;
    if (caret !== this.#caret) this.#offering = 'no';
    this.#caret = caret;
  };

  readonly leave = (): void => {
    this.#caret = null;
    this.#offering = 'no';
  };

  readonly press = (event: KeyboardEvent): void => {
    if (event.isComposing || !this.#obey(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };

  #obey({ key, ctrlKey, altKey, shiftKey }: KeyboardEvent): boolean {
    const count = this.offers.length;
    if ((key === ' ' && ctrlKey) || (key === 'ArrowDown' && altKey)) {
      this.followCaret();
      this.#offering = 'asked';
      this.active = 0;
    } else if (count === 0 || shiftKey) {
      return false;
    } else if (key === 'ArrowDown' || key === 'ArrowUp') {
      this.active = (this.active + (key === 'ArrowDown' ? 1 : count - 1)) % count;
    } else if (key === 'Enter' || key === 'Tab') {
      void this.insert(this.offers[this.active] ?? this.offers[0]);
    } else if (key === 'Escape') {
      this.#offering = 'no';
    } else {
      return false;
    }
    return true;
  }

  async insert({ start, end, text, back }: Insertion): Promise<void> {
    const { value, onedit } = this.#subject();
    onedit(value.slice(0, start) + text + value.slice(end));
    this.#offering = 'no';
    await tick();
    const caret = start + text.length - back;
    this.box?.focus();
    this.box?.setSelectionRange(caret, caret);
    this.followCaret();
  }

  /** Puts a call around what is selected. */
  insertCall(name: FunctionName): Promise<void> {
    const { selectionStart: start, selectionEnd: end, value } = this.box!;
    const back = Number(Object.keys(functions[name].takes).length > 0);
    return this.insert({ start, end, text: `${name}(${value.slice(start, end)})`, back });
  }
}
