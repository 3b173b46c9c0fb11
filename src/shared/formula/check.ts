import type { ColumnShape, ColumnType } from '../table.ts';
import { quoted, suggest } from '../wording.ts';
import { checkCall, needFunction } from './check-call.ts';
import { checkOperator } from './check-operator.ts';
import { FormulaError, type Span } from './formula-error.ts';
import { findFunction, signatureOf } from './functions.ts';
import { levelOf } from './operators.ts';
import { parseFormula, type BinarySyntax, type Syntax } from './parse.ts';
import { quoteName } from './tokens.ts';
import { asType, call, type Tree } from './tree.ts';

export class UnknownColumn extends FormulaError {
  readonly column: string;

  constructor(span: Span, column: string, advice: string) {
    super(span, `There is no column ${quoted(column)}. ${advice}`);
    this.column = column;
  }
}

export interface Formula {
  tree: Tree;
  type: ColumnType;
  /** The columns that it names, each once. The tree holds their places in this list. */
  reads: string[];
}

/** Throws a `FormulaError` at the first thing that is wrong. */
export function checkFormula(
  text: string,
  columns: readonly ColumnShape[],
  isCondition = false,
): Formula {
  const checker = new Checker(columns);
  const checked = checker.check(parseFormula(text));
  const type = isCondition ? 'boolean' : checked.type === 'missing' ? 'number' : checked.type;
  return { tree: asType(checked, type), type, reads: checker.reads };
}

class Checker {
  readonly reads: string[] = [];
  readonly #types: Map<string, ColumnType>;

  constructor(columns: readonly ColumnShape[]) {
    this.#types = new Map(columns.map(({ name, type }) => [name, type]));
  }

  check(syntax: Syntax): Tree {
    const span = { start: syntax.start, end: syntax.end };
    switch (syntax.kind) {
      case 'literal':
        return this.#checkLiteral(span, syntax.value, syntax.word);
      case 'column':
        return this.#checkColumn(span, syntax.name);
      case 'brackets':
        if (syntax.items.length === 1) return { ...this.check(syntax.items[0]), ...span };
        throw new FormulaError(span, 'Brackets must hold one value, unless they follow "in".');
      case 'sign': {
        const operand = asType(this.check(syntax.operand), 'number');
        if (!syntax.isMinus) return { ...operand, ...span, type: 'number' };
        return call(span, 'negate', 'number', [operand]);
      }
      case 'not':
        return call(span, 'not', 'boolean', [asType(this.check(syntax.operand), 'boolean')]);
      case 'call': {
        const name = needFunction(syntax.name);
        const inputs = syntax.items.map((item) => this.check(item));
        return checkCall(span, name, inputs);
      }
      case 'binary': {
        this.#refuseQuotedColumn(syntax);
        const left = this.check(syntax.left);
        const rights = rightOperands(syntax).map((item) => this.check(item));
        return checkOperator(syntax, left, rights);
      }
    }
  }

  #checkLiteral(span: Span, value: number | string | boolean | null, word?: string): Tree {
    if (word && this.#types.has(word)) {
      throw new FormulaError(
        span,
        `Write ${quoteName(word)} for the column, or change the case for the value.`,
      );
    }
    const constant = { kind: 'constant', ...span } as const;
    if (value === null) return { ...constant, type: 'missing', value };
    if (typeof value === 'boolean') return { ...constant, type: 'boolean', value: Number(value) };
    return { ...constant, type: typeof value === 'string' ? 'text' : 'number', value };
  }

  #checkColumn(span: Span, name: string): Tree {
    const type = this.#types.get(name);
    if (!type) throw new UnknownColumn(span, name, this.#adviseOn(name));
    if (!this.reads.includes(name)) this.reads.push(name);
    return { kind: 'column', place: this.reads.indexOf(name), type, ...span };
  }

  #adviseOn(name: string): string {
    const names = [...this.#types.keys()];
    const likely = suggest(name, names);
    if (likely.startsWith('Did you')) return likely;
    // Two swapped letters are two edits, which is too many for `suggest` in a short name.
    const lettersOf = (word: string): string => [...word.toLowerCase()].sort().join('');
    const meant =
      names.find((each) => each.length === name.length && lettersOf(each) === lettersOf(name)) ??
      names.find((each) => each.startsWith(name) && quoteName(each) !== each);
    if (meant) return `Did you mean ${quoteName(meant)}?`;
    const called = findFunction(name);
    if (called) return `For the function, write ${signatureOf(called)}.`;
    return 'If it is text, put it in quotes.';
  }

  /** SQL puts names in double quotes. Here that would compare two fixed texts, in every row. */
  #refuseQuotedColumn({ operator, left, right }: BinarySyntax): void {
    if (levelOf(operator) !== 'comparison' || left.kind !== 'literal') return;
    const isFixed = right.kind === 'literal' || operator === 'in' || operator === 'notIn';
    if (isFixed && typeof left.value === 'string' && this.#types.has(left.value)) {
      throw new FormulaError(
        left,
        `Quotes make text. For the column, write ${quoteName(left.value)}.`,
      );
    }
  }
}

function rightOperands({ operator, right }: BinarySyntax): Syntax[] {
  if (operator !== 'in' && operator !== 'notIn') return [right];
  if (right.kind === 'brackets' && right.items.length > 0) return right.items;
  throw new FormulaError(
    right,
    'A list must follow "in", as in (1, 2, 3). To look inside text, use contains(text, part).',
  );
}
