import type { Span } from './formula-error.ts';

export interface Token extends Span {
  /** A `word` is a bare name or a keyword, and a `column` is a name in backticks or brackets. */
  kind: 'number' | 'text' | 'word' | 'column' | 'mark';
  /** Without its quotes. */
  value: string;
  /** Its closing quote is lacking, so it runs to the end. */
  isOpen?: boolean;
}

/** Words that are values, in any case. */
export const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['missing', null],
  ['null', null],
]);

const OPERATOR_WORDS = new Set(['and', 'or', 'not', 'in', 'is', 'like']);

const SPACE = /\s*/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const MARK = /===?|!==?|<>|<=|>=|&&|\|\||\*\*|./suy;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

/** Never fails, so that an editor can use it on text that is half written. */
export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = matchAt(SPACE, text, 0).length; at < text.length;) {
    const token = readToken(text, at, tokens.at(-1));
    tokens.push(token);
    at = token.end + matchAt(SPACE, text, token.end).length;
  }
  return tokens;
}

function readToken(text: string, start: number, previous?: Token): Token {
  const first = text[start];
  if (first === '"' || first === "'") return readQuoted(text, start, first, 'text');
  if (first === '`') return readQuoted(text, start, first, 'column');
  if (first === '[' && keyOf(previous) !== 'in') return readQuoted(text, start, ']', 'column');

  const number = matchAt(NUMBER, text, start);
  const word = matchAt(WORD, text, start);
  const value = number || word || matchAt(MARK, text, start);
  const kind = number ? 'number' : word ? 'word' : 'mark';
  return { kind, value, start, end: start + value.length };
}

/** The closing mark stands for itself when doubled. There are no other escapes. */
function readQuoted(text: string, start: number, close: string, kind: Token['kind']): Token {
  let at = text.indexOf(close, start + 1);
  while (at >= 0 && text[at + 1] === close) at = text.indexOf(close, at + 2);
  const value = text.slice(start + 1, at < 0 ? undefined : at).replaceAll(close + close, close);
  if (at < 0) return { kind, value, start, end: text.length, isOpen: true };
  return { kind, value, start, end: at + 1 };
}

/** A mark, or a word in lower case. Empty for any other token. */
export function keyOf(token: Token | undefined): string {
  return token?.kind === 'word' || token?.kind === 'mark' ? token.value.toLowerCase() : '';
}

export function isKeyword(word: string): boolean {
  return CONSTANTS.has(word.toLowerCase()) || OPERATOR_WORDS.has(word.toLowerCase());
}

/** A column's name as a formula spells it. */
export function quoteName(name: string): string {
  const isBare = name !== '' && matchAt(WORD, name, 0) === name && !isKeyword(name);
  return isBare ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** A text as a formula spells it. */
export function quoteText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
