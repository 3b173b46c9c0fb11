import { describeLearner } from '../../shared/learners/registry.ts';
import type { Range, Space } from '../../shared/learners/space.ts';
import {
  readValue,
  type NumberParameter,
  type Parameter,
  type Scalar,
} from '../../shared/parameters.ts';
import { isDrawn, spaceOf, type Search } from '../../shared/search.ts';
import { splitList } from '../components/typed-numbers.ts';

/** What is tried for one parameter. An empty list stands for its default. */
export type Tried = Scalar[] | Range;

export function readValues(parameter: Parameter, text: string): Scalar[] {
  return splitList(text).map((word) => readValue(parameter, word));
}

function namesIn({ grid, ranges }: Space): string[] {
  return [...Object.keys(grid), ...Object.keys(ranges)];
}

/** A parameter that has a meaning only under another's value implies that value. */
export function triedFor(learner: string, space: Space, name: string): Tried {
  const { parameters } = describeLearner(learner);
  const implied = namesIn(space)
    .map((other) => parameters[other]?.only)
    .find((only) => only?.name === name && only.value !== parameters[name].default);
  return space.ranges[name] ?? space.grid[name] ?? (implied ? [implied.value] : []);
}

/** What a parameter is when nothing is given for it, which may depend on the others' first values. */
export function defaultIn(learner: string, space: Space, name: string): Scalar {
  const { parameters } = describeLearner(learner);
  const earlier: Record<string, Scalar> = {};
  for (const [other, { default: usual, defaultGiven }] of Object.entries(parameters)) {
    const fallback = defaultGiven?.(earlier) ?? (usual as Scalar);
    if (other === name) return fallback;
    const tried = triedFor(learner, space, other);
    earlier[other] = Array.isArray(tried) ? (tried.at(0) ?? fallback) : tried.min;
  }
  return parameters[name].default as Scalar;
}

export function isInForce(learner: string, space: Space, name: string): boolean {
  const { parameters } = describeLearner(learner);
  const { only } = parameters[name];
  if (!only) return true;
  const tried = triedFor(learner, space, only.name);
  const values = Array.isArray(tried) && tried.length > 0 ? tried : [parameters[only.name].default];
  return values.includes(only.value);
}

/** The search with something else tried for a parameter, less what then has no meaning. */
export function withTried(search: Search, folds: number, name: string, tried: Tried): Search {
  const { parameters } = describeLearner(search.learner);
  const space = spaceOf(search, folds);
  const all = new Map<string, Tried>(Object.entries({ ...space.grid, ...space.ranges }));
  // Emptying a field must not undo the choice that its value alone had implied.
  const { only } = parameters[name];
  if (only) all.set(only.name, triedFor(search.learner, space, only.name));
  all.set(name, tried);

  const values = Array.isArray(tried) && tried.length > 0 ? tried : [parameters[name].default];
  const edited: Space = { grid: {}, ranges: {} };
  for (const [other, each] of all) {
    const condition = parameters[other]?.only;
    if (condition?.name === name && !values.includes(condition.value)) continue;
    if (!Array.isArray(each)) edited.ranges[other] = each;
    else if (each.length > 0) edited.grid[other] = each;
  }
  const hasRanges = Object.keys(edited.ranges).length > 0;
  return { ...search, grid: edited.grid, ranges: hasRanges ? edited.ranges : undefined };
}

export function withUsualSpace(search: Search): Search {
  return { ...search, grid: undefined, ranges: undefined };
}

/** Those for which it does not try what its learner usually does. */
export function changedParameters(search: Search, folds: number): string[] {
  const [own, usual] = [search, withUsualSpace(search)].map((each) => spaceOf(each, folds));
  const textOf = (space: Space, name: string): string =>
    JSON.stringify(space.ranges[name] ?? space.grid[name]);
  return [...new Set([...namesIn(own), ...namesIn(usual)])].filter(
    (name) => textOf(own, name) !== textOf(usual, name),
  );
}

/** Values that nobody has changed become the new method's usual ones. */
export function withMethod(search: Search, folds: number, method: Search['method']): Search {
  const kept = changedParameters(search, folds).length > 0 ? search : withUsualSpace(search);
  const changed = { ...kept, method };
  return isDrawn(changed) ? changed : { ...changed, trials: undefined };
}

/** The parameters that a space varies. */
export function variedIn({ grid, ranges }: Space): string[] {
  return [...Object.keys(grid).filter((name) => grid[name].length > 1), ...Object.keys(ranges)];
}

/** Those that are worth tuning, which is to say that one of the usual searches varies them. */
export function mainParameters(learner: string): string[] {
  const { parameters, defaultGrid, defaultSpace } = describeLearner(learner);
  const varied = [...variedIn({ grid: defaultGrid, ranges: {} }), ...variedIn(defaultSpace)];
  return Object.keys(parameters).filter((name) => varied.length === 0 || varied.includes(name));
}

/** From the least to the greatest of a list; or else the usual range, or one around the default. */
export function rangeFor(learner: string, name: string, values: readonly Scalar[]): Range {
  const { parameters, defaultSpace } = describeLearner(learner);
  const numbers = [...new Set(values.filter((value) => typeof value === 'number'))];
  if (numbers.length > 1) {
    return { min: Math.min(...numbers), max: Math.max(...numbers), count: numbers.length };
  }
  if (Object.hasOwn(defaultSpace.ranges, name)) return defaultSpace.ranges[name];
  const parameter = parameters[name] as NumberParameter;
  const middle = numbers.at(0) ?? parameter.default;
  const half = parameter.kind === 'integer' ? Math.floor(middle / 2) : middle / 2;
  return {
    min: Math.max(parameter.min, half),
    max: Math.min(parameter.max ?? Infinity, middle * 2 || 1),
  };
}
