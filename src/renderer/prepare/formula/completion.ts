import type { Span } from '../../../shared/formula/formula-error.ts';
import {
  aliases,
  findFunction,
  functionNames,
  functions,
  parameterAt,
  type FunctionName,
} from '../../../shared/formula/functions.ts';
import { findOperator } from '../../../shared/formula/operators.ts';
import {
  CONSTANTS,
  isKeyword,
  keyOf,
  quoteName,
  tokenise,
} from '../../../shared/formula/tokens.ts';
import type { ColumnShape } from '../../../shared/table.ts';
import { typeLabels } from '../../components/column-types.ts';

const MOST_OFFERS = 50;

/** Text to put in the place of a span. The caret goes `back` characters from its end. */
export interface Insertion extends Span {
  text: string;
  back: number;
}

export interface Offer extends Insertion {
  label: string;
  tag: string;
  help?: string;
}

/** 0 for the same name, 1 for its start, 2 for a part further in, and Infinity for no match. */
function rankOf(name: string, typed: string): number {
  const at = name.toLowerCase().indexOf(typed.toLowerCase());
  return at < 0 ? Infinity : at > 0 ? 2 : Number(name.length > typed.length);
}

/** What could complete the name at the caret. If `isAsked`, also where no name is begun. */
export function findOffers(
  text: string,
  caret: number,
  columns: readonly ColumnShape[],
  isAsked: boolean,
): Offer[] {
  const tokens = tokenise(text.slice(0, caret));
  const last = tokens.at(-1);
  const isInName = last?.end === caret && (last.kind === 'word' || last.isOpen === true);
  if (isInName ? last.kind === 'text' : !isAsked) return [];

  const previous = tokens.at(isInName ? -2 : -1);
  const key = keyOf(previous);
  if (previous && !findOperator(key) && !['(', '[', ','].includes(key)) return [];

  const typed = isInName ? last.value : '';
  const start = isInName ? last.start : caret;
  // An opening quote that is being typed may have paired with one of a later name.
  const whole = isInName ? tokenise(text.slice(start))[0] : undefined;
  const isWhole =
    whole?.kind === 'word' ||
    (whole &&
      !whole.isOpen &&
      (whole.value === typed || columns.some(({ name }) => name === whole.value)));
  const end = isWhole ? start + whole.end : caret;
  const isBare = !isInName || last.kind === 'word';
  // Enter must not turn a finished `not` or `true` into some longer name.
  if (isBare && isKeyword(typed) && !isAsked && !columns.some(({ name }) => name === typed))
    return [];

  const ranked = columns.map(({ name, type }): [number, Offer] => [
    rankOf(name, typed),
    { label: name, tag: typeLabels[type], text: quoteName(name), back: 0, start, end },
  ]);
  const hasBracket = text.slice(end).trimStart().startsWith('(');
  for (const name of isBare ? functionNames : []) {
    const spellings = [name, ...(typed.length > 2 ? (aliases[name] ?? []) : [])];
    const ranks = spellings.map((spelling) => rankOf(spelling, typed));
    const { help, takes } = functions[name];
    const written = hasBracket ? name : `${name}()`;
    const back = Number(!hasBracket && Object.keys(takes).length > 0);
    const offer = { label: `${name}()`, tag: 'Function', help, text: written, back, start, end };
    const rank = Math.min(...ranks);
    if (rank < 2 || typed.length > 2) ranked.push([rank + 0.5, offer]);
  }
  for (const word of isBare && typed.length > 1 ? CONSTANTS.keys() : []) {
    const offer = { label: word, tag: 'Value', text: word, back: 0, start, end };
    if (rankOf(word, typed) === 1) ranked.push([1.75, offer]);
  }
  const offers = ranked
    .filter(([rank]) => rank < Infinity)
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_OFFERS)
    .map(([, offer]) => offer);
  const isFinished = offers.length === 1 && offers[0].text === text.slice(start, end);
  return isFinished && !isAsked ? [] : offers;
}

/** The innermost function whose brackets hold the caret, and which of its parameters is there. */
export function findCall(
  text: string,
  caret: number,
): { name: FunctionName; parameter: number } | null {
  const open: { name?: FunctionName; commas: number }[] = [];
  const tokens = tokenise(text);
  let place = 0;
  const follow = (): void => {
    const key = keyOf(tokens[place]);
    if (key === '(' || key === '[') {
      const word = keyOf(tokens[place - 1]);
      // After a value, `and (` is the operator.
      const before = keyOf(tokens[place - 2]);
      const isInfix =
        isKeyword(word) && place > 1 && !findOperator(before) && !['(', ','].includes(before);
      open.push({ name: isInfix ? undefined : findFunction(word), commas: 0 });
    } else if (key === ')' || key === ']') {
      open.pop();
    } else if (key === ',' && open.length > 0) {
      open.at(-1)!.commas++;
    }
    place++;
  };
  while (place < tokens.length && tokens[place].end <= caret) follow();

  const call = open.findLast(({ name }) => name);
  if (!call?.name) return null;
  const at = call.commas;
  while (place < tokens.length && open.includes(call)) follow();
  return { name: call.name, parameter: parameterAt(call.name, at, call.commas + 1) };
}
