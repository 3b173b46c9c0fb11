import { counted, quoted, suggest } from '../wording.ts';
import { FormulaError, formulaLimits, type Span } from './formula-error.ts';
import {
  countsAllowed,
  findFunction,
  functionNames,
  functions,
  parameterAt,
  periods,
  signatureOf,
  type FunctionName,
} from './functions.ts';
import type { Token } from './tokens.ts';
import { asClock, asType, call, textOf, typeWords, unify, type Tree } from './tree.ts';

const ALWAYS_THE_SAME = 'A recipe gives the same result every time.';

/** For functions of other tools that have no twin here. */
const ADVICE = new Map([
  ['datediff', 'Use daysBetween(from, to), or its like for years, months, hours or minutes.'],
  ['datedif', 'Use daysBetween(from, to), or its like for years, months, hours or minutes.'],
  ['iferror', 'What has no answer is missing, so use coalesce(value, otherwise).'],
  ['find', 'Use position(text, part).'],
  ['search', 'Use position(text, part).'],
  ['int', 'Use floor(x) or trunc(x).'],
  ['isin', 'Write value in (a, b, c).'],
  ['notna', 'Write not isMissing(value).'],
  ['today', `${ALWAYS_THE_SAME} Write the date, as in "2024-03-01".`],
  ['now', `${ALWAYS_THE_SAME} Write the date, as in "2024-03-01".`],
  ['rand', `${ALWAYS_THE_SAME} To draw rows, use the step that samples them.`],
]);

export function needFunction(name: Token): FunctionName {
  const found = findFunction(name.value);
  if (found) return found;
  const likely = suggest(name.value, functionNames);
  const advice =
    ADVICE.get(name.value.toLowerCase()) ??
    (likely.startsWith('Did you') ? likely : 'See the list of functions.');
  throw new FormulaError(name, `There is no function ${quoted(name.value)}. ${advice}`);
}

export function checkCall(span: Span, name: FunctionName, given: Tree[]): Tree {
  checkCount(span, name, given.length);
  const { takes, gives } = functions[name];
  const parameters = given.map((_, place) => parameterAt(name, place, given.length));
  const accepted = parameters.map((parameter) => Object.values(takes)[parameter]);
  const inputs = given.map((tree, place) => {
    const wanted = accepted[place];
    if (wanted === 'clock') return tree.type === 'missing' ? tree : asClock(tree);
    return wanted === 'any' || wanted === 'same' ? tree : asType(tree, wanted);
  });

  const unifyWhere = (isChosen: (place: number) => boolean): Tree['type'] => {
    const places = [...inputs.keys()].filter(isChosen);
    const { type, trees } = unify(places.map((place) => inputs[place]));
    places.forEach((place, at) => (inputs[place] = trees[at]));
    return type;
  };
  const sharedType = unifyWhere((place) => accepted[place] === 'same');
  if (name === 'switch') unifyWhere((place) => accepted[place] === 'any');
  unifyWhere((place) => accepted[place] === 'clock');

  checkParticulars(span, name, inputs);
  const texts = name === 'concat' ? inputs.map(asText) : inputs;
  return call(span, name, gives === 'same' ? sharedType : gives, texts);
}

export function asText(tree: Tree): Tree {
  if (tree.type === 'text' || tree.type === 'missing') return asType(tree, 'text');
  return call(tree, 'toText', 'text', [tree]);
}

function checkCount(span: Span, name: FunctionName, count: number): void {
  const { least, most } = countsAllowed(name);
  if (count === 1 && ['min', 'max', 'sum', 'mean'].includes(name)) {
    throw new FormulaError(
      span,
      `${name} works across one row, so it needs two values or more. ` +
        'A formula cannot see the other rows of a column.',
    );
  }
  if (count >= least && count <= most) return;
  const wanted =
    most === Infinity
      ? `at least ${counted(least, 'value')}`
      : `${least < most ? `${least} or ` : ''}${counted(most, 'value')}`;
  throw new FormulaError(span, `${signatureOf(name)} takes ${wanted}, and has ${count}.`);
}

function checkParticulars(span: Span, name: FunctionName, [first, second]: Tree[]): void {
  if (name === 'startOf' && !periods.some((period) => period === textOf(second))) {
    throw new FormulaError(second, `Write one of ${periods.map(quoted).join(', ')}.`);
  }
  if (name === 'like' && (textOf(second)?.length ?? 0) > formulaLimits.pattern) {
    throw new FormulaError(second, `A pattern may have ${formulaLimits.pattern} characters.`);
  }
  if (name === 'toNumber' && (first.type === 'date' || first.type === 'time')) {
    throw new FormulaError(span, 'Measure from a start, with daysBetween() or minutesBetween().');
  }
  if (name === 'toTime' && (first.type === 'number' || first.type === 'boolean')) {
    const reason = `This is ${typeWords[first.type]}. Use time(hour, minute) to make a time.`;
    throw new FormulaError(first, reason);
  }
}
