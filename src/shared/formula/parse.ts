import jsep from 'jsep';
import { formatCount, quoted } from '../wording.ts';
import { FormulaError, formulaLimits, type Span } from './formula-error.ts';
import { findOperator, levelOf, levels, type Level, type Operator } from './operators.ts';
import { CONSTANTS, isKeyword, keyOf, quoteName, tokenise, type Token } from './tokens.ts';

/** A formula as it is written, before its names and types are checked. */
export type Syntax = Span &
  (
    | { kind: 'literal'; value: number | string | boolean | null; word?: string }
    | { kind: 'column'; name: string }
    | { kind: 'call'; name: Token; items: Syntax[] }
    | { kind: 'brackets'; items: Syntax[] }
    | { kind: 'sign'; isMinus: boolean; operand: Syntax }
    | { kind: 'not'; operand: Syntax }
    | { kind: 'binary'; operator: Operator; mark: Token; left: Syntax; right: Syntax }
  );

export type BinarySyntax = Extract<Syntax, { kind: 'binary' }>;

/*
 * jsep arranges operators by precedence. It keeps no positions and forgives slips such as
 * `f(a b)`, so it is given an outline with one character for each token, in which its index is a
 * token's number, and a hook reads the operands. A prefix binds tightest in jsep, so `not` is a
 * binary operator with an empty operand on its left.
 */
const OUTLINE_MARKS = '|&!<+*^';
const OUTLINE_OTHER = '#';

/** `next` is the number of the token that follows. */
type Operand = { type: 'Operand'; syntax: Syntax | null; next: number };
type Arranged = Operand | { type: 'BinaryExpression'; left: Arranged; right: Arranged };

/** jsep's hooks belong to the module, so they find the parser here. Parsing is synchronous. */
let running: Parser;

jsep.removeAllBinaryOps();
levels.forEach((level, rank) => jsep.addBinaryOp(OUTLINE_MARKS[rank], rank + 1, level === 'not'));
jsep.hooks.add('gobble-token', function (found) {
  found.node = running.readOperand(this);
});

const ADVICE = new Map([
  ['?', 'Write if(condition, then, otherwise).'],
  ['case', 'Write if(condition, then, otherwise).'],
  ['when', 'Write if(condition, then, otherwise).'],
  ['if', 'Write if(condition, then, otherwise).'],
  ['between', 'Write between(value, low, high).'],
  [';', 'Put commas between the values of a function.'],
  [',', 'Write numbers with a decimal point, and no mark between thousands.'],
  [':', 'Put a time in quotes, as in "14:30".'],
  ['.', 'Put a name with a dot in backticks, as in `a.b`. Write functions first, as in lower(a).'],
  [')', 'No bracket is open.'],
  ...[...'“”‘’'].map((mark) => [mark, 'Put text in straight quotes, as in "text".'] as const),
]);

export function parseFormula(text: string): Syntax {
  const { characters } = formulaLimits;
  if (text.length > characters) {
    const reason = `A formula may have ${formatCount(characters)} characters at most.`;
    throw new FormulaError({ start: characters, end: text.length }, reason);
  }
  running = new Parser(text);
  return running.parse();
}

/** Makes one token of `not in`, `not like` and `is not`, and drops Excel's leading `=`. */
function joinPhrases(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens.slice(keyOf(tokens[0]) === '=' ? 1 : 0)) {
    const previous = joined.at(-1);
    const phrase = `${keyOf(previous)} ${keyOf(token)}`;
    // Where no value comes before it, `not like(a, b)` is a call.
    const before = joined.at(-2);
    const isInfix = before && !levelAt(before) && !['(', '[', ','].includes(keyOf(before));
    if (!previous || !isInfix || !findOperator(phrase)) joined.push(token);
    else joined[joined.length - 1] = { ...previous, value: phrase, end: token.end };
  }
  return joined;
}

function levelAt(token: Token | undefined): Level | undefined {
  const operator = findOperator(keyOf(token));
  return operator && levelOf(operator);
}

class Parser {
  readonly #text: string;
  readonly #tokens: Token[];
  #nesting = 0;
  #whole: Syntax | null = null;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = joinPhrases(tokenise(text));
  }

  parse(): Syntax {
    const tokens = this.#tokens;
    if (tokens.length === 0) throw new FormulaError({ start: 0, end: 0 }, 'Write a formula.');
    if (tokens.length > formulaLimits.tokens) {
      throw new FormulaError(
        { start: tokens[formulaLimits.tokens].start, end: this.#text.length },
        `A formula may have ${formatCount(formulaLimits.tokens)} parts at most. ` +
          'Divide it among several steps.',
      );
    }
    const last = tokens.at(-1)!;
    if (last.isOpen) {
      const opening = this.#text[last.start];
      throw new FormulaError(last, `Close this with ${opening === '[' ? ']' : opening}.`);
    }
    const marks = tokens.map((token) => OUTLINE_MARKS[levels.indexOf(levelAt(token)!)]);
    jsep(marks.map((mark) => mark ?? OUTLINE_OTHER).join(''));
    return this.#whole!;
  }

  /** The first operand that jsep asks for is the whole formula. */
  readOperand(scope: jsep.HookScope): Operand {
    let syntax: Syntax | null = null;
    if (this.#nesting === 0) {
      this.#nesting++;
      this.#whole = this.#readExpression(scope);
      if (scope.index < this.#tokens.length) throw this.#unexpected(scope.index);
    } else if (levelAt(this.#tokens[scope.index]) !== 'not') {
      syntax = this.#readValue(scope);
    }
    return { type: 'Operand', syntax, next: scope.index };
  }

  #readExpression(scope: jsep.HookScope): Syntax {
    return this.#convert(scope.gobbleBinaryExpression() as unknown as Arranged).syntax!;
  }

  #convert(node: Arranged): Operand {
    if (node.type === 'Operand') return node;
    const { syntax: left, next: at } = this.#convert(node.left);
    const { syntax: right, next } = this.#convert(node.right);
    const mark = this.#tokens[at];
    const operator = findOperator(keyOf(mark))!;
    if (!right) throw this.#misplacedNot(next);
    if (left && operator === 'not') throw this.#unexpected(at);

    const span = { start: (left ?? mark).start, end: right.end };
    const syntax: Syntax = left
      ? { kind: 'binary', operator, mark, left, right, ...span }
      : { kind: 'not', operand: right, ...span };
    if (syntax.kind === 'binary') refuseAmbiguous(syntax);
    return { type: 'Operand', syntax, next };
  }

  #readValue(scope: jsep.HookScope): Syntax {
    const token = this.#tokens.at(scope.index);
    if (!token) {
      const last = this.#tokens.at(-1)!;
      throw new FormulaError(last, `A value must follow ${this.#spell(last)}.`);
    }
    scope.index++;
    const { start, end, kind, value } = token;
    const key = keyOf(token);
    if (kind === 'text') return { kind: 'literal', value, start, end };
    if (kind === 'column') return { kind: 'column', name: value, start, end };
    if (kind === 'number') {
      if (Number(value) === Infinity) throw new FormulaError(token, 'This number is too large.');
      return { kind: 'literal', value: Number(value), start, end };
    }
    if (key === '(' || key === '[') {
      return { kind: 'brackets', start, ...this.#readItems(scope, token) };
    }
    if (levelAt(token) === 'sum') {
      const operand = this.#nested(token, () => this.#readValue(scope));
      return { kind: 'sign', isMinus: key !== '+', operand, start, end: operand.end };
    }
    if (levelAt(token) === 'not') throw this.#misplacedNot(scope.index - 1);
    if (kind === 'word' && keyOf(this.#tokens[scope.index]) === '(') {
      const opening = this.#tokens[scope.index++];
      return { kind: 'call', name: token, start, ...this.#readItems(scope, opening) };
    }
    if (CONSTANTS.has(key)) {
      return { kind: 'literal', value: CONSTANTS.get(key) as boolean, word: value, start, end };
    }
    if (kind === 'word' && !isKeyword(value) && !levelAt(token)) {
      return { kind: 'column', name: value, start, end };
    }
    const advice = ',)'.includes(key) ? '' : (ADVICE.get(key) ?? '');
    throw new FormulaError(
      token,
      `A value must come before ${this.#spell(token)}. ${advice}`.trim(),
    );
  }

  #readItems(scope: jsep.HookScope, opening: Token): { items: Syntax[]; end: number } {
    const closing = opening.value === '[' ? ']' : ')';
    const items: Syntax[] = [];
    while (keyOf(this.#tokens[scope.index]) !== closing) {
      if (scope.index === this.#tokens.length) {
        throw new FormulaError(opening, `Close this bracket with ${closing}.`);
      }
      if (items.length > 0) {
        if (keyOf(this.#tokens[scope.index]) !== ',') throw this.#unexpected(scope.index);
        scope.index++;
      }
      items.push(this.#nested(opening, () => this.#readExpression(scope)));
    }
    return { items, end: this.#tokens[scope.index++].end };
  }

  #nested(opening: Token, read: () => Syntax): Syntax {
    if (this.#nesting++ > formulaLimits.nesting) {
      throw new FormulaError(opening, `A formula may be ${formulaLimits.nesting} levels deep.`);
    }
    const syntax = read();
    this.#nesting--;
    return syntax;
  }

  #spell({ start, end }: Span): string {
    return quoted(this.#text.slice(start, end));
  }

  #misplacedNot(at: number): FormulaError {
    return new FormulaError(this.#tokens[at], 'Put this and its condition in brackets: (not a).');
  }

  /** For a token that follows a whole value, and is no operator. */
  #unexpected(at: number): FormulaError {
    const [before, token] = this.#tokens.slice(at - 1, at + 1);
    const both = { start: before.start, end: token.end };
    const advice =
      ADVICE.get(keyOf(token)) ?? (before.kind === 'word' ? ADVICE.get(keyOf(before)) : undefined);
    if (advice) return new FormulaError(token, `${this.#spell(token)} cannot come here. ${advice}`);
    if (token.kind === 'mark') {
      return new FormulaError(token, `${this.#spell(token)} cannot come here.`);
    }
    const written = this.#text.slice(both.start, both.end);
    const mayBeName =
      !levelAt(token) && [before, token].every(({ kind }) => kind === 'word' || kind === 'number');
    const remedy = mayBeName ? ` If this is one column, write ${quoteName(written)}.` : '';
    return new FormulaError(
      mayBeName ? both : token,
      `An operator or a comma must come before ${this.#spell(token)}.${remedy}`,
    );
  }
}

/** What Excel, Python and SQL read in different ways needs brackets. */
function refuseAmbiguous(syntax: BinarySyntax): void {
  const { operator, left } = syntax;
  const level = levelOf(operator);
  const isChain = left.kind === 'binary' && levelOf(left.operator) === level;
  if (level === 'comparison' && isChain) {
    throw new FormulaError(syntax, 'Compare two values at a time, as in a < b and b < c.');
  }
  if (level === 'power' && isChain) {
    throw new FormulaError(syntax, 'This can be read in two ways. Write (a^b)^c or a^(b^c).');
  }
  if (level === 'power' && left.kind === 'sign') {
    throw new FormulaError(syntax, 'This can be read in two ways. Write -(a^b) or (-a)^b.');
  }
}
