import { InputError } from '../../../shared/errors.ts';
import { usualSearches } from '../../../shared/experiment.ts';
import { describeLearner } from '../../../shared/learners/registry.ts';
import type { Range, Space } from '../../../shared/learners/space.ts';
import { findParameter, readValue, type Parameter } from '../../../shared/parameters.ts';
import { spaceOf, type Search } from '../../../shared/search.ts';
import { listed, quoted, suggest } from '../../../shared/wording.ts';
import { splitAssignment } from './option-values.ts';

const RANGE = /^(.+?)\.\.([^:]+)(?::(\d+))?(?::(log|linear))?$/;

/** One `--set`. */
interface Assignment {
  /** Null when it is for every learner that has the parameter. */
  learner: string | null;
  parameter: string;
  values: string[];
}

/**
 * What `--learner` and `--set` ask for. A named learner that is given values tries only those, with
 * its other parameters at their defaults. When none is named, the values go into the default grids.
 */
export function searchesFrom(
  named: string[],
  sets: string[],
  folds: number,
  way: Pick<Search, 'method' | 'trials' | 'budget'> = {},
): Search[] {
  const learners: string[] =
    named.length > 0 ? named : usualSearches().map(({ learner }) => learner);
  for (const learner of learners) describeLearner(learner);
  const assignments = sets.map((text) => readAssignment(text, learners));

  return learners.map((learner) => {
    const search = { learner, ...way, ...(named.length === 0 && { optional: true }) };
    const given = spaceFrom(assignments, learner);
    if (Object.keys({ ...given.grid, ...given.ranges }).length === 0) return search;
    const { grid, ranges } = named.length > 0 ? given : withDefaults(given, search, folds);
    return { ...search, grid, ...(Object.keys(ranges).length > 0 && { ranges }) };
  });
}

/** `gbt.maxDepth=4,8` has the name `gbt.maxDepth`, whose owner is `gbt`. */
export function readSet(text: string): {
  name: string;
  owner: string | null;
  parameter: string;
  value: string;
} {
  const sides = splitAssignment(text);
  if (!sides) {
    throw new InputError(`--set takes NAME=V1,V2, such as maxDepth=4,8, not ${quoted(text)}.`);
  }
  const dot = sides.name.indexOf('.');
  const owner = dot < 0 ? null : sides.name.slice(0, dot);
  return { ...sides, owner, parameter: sides.name.slice(dot + 1) };
}

function readAssignment(text: string, learners: string[]): Assignment {
  const { name, owner: learner, parameter, value } = readSet(text);
  if (learner !== null) describeLearner(learner);
  if (learner !== null && !learners.includes(learner)) {
    throw new InputError(`--set ${name} needs --learner ${learner}.`);
  }
  checkParameter(parameter, learner === null ? learners : [learner]);
  return { learner, parameter, values: value.split(',') };
}

function checkParameter(name: string, learners: string[]): void {
  const parameters = learners.map((learner) => describeLearner(learner).parameters);
  if (learners.length === 1) findParameter(learners[0], parameters[0], name);

  const known = [...new Set(parameters.flatMap((declared) => Object.keys(declared)))];
  if (!known.includes(name)) {
    throw new InputError(
      `None of ${listed(learners)} has a parameter ${quoted(name)}. ${suggest(name, known)}`,
    );
  }
}

/** Values given for this learner by name take the place of those given for all. */
function spaceFrom(assignments: Assignment[], learner: string): Space {
  const { grid, ranges }: Space = { grid: {}, ranges: {} };
  const { parameters } = describeLearner(learner);
  for (const name of new Set(assignments.map(({ parameter }) => parameter))) {
    if (!Object.hasOwn(parameters, name)) continue;
    const valuesFor = (owner: string | null): string[] =>
      assignments
        .filter((assignment) => assignment.parameter === name && assignment.learner === owner)
        .flatMap(({ values }) => values);
    const values = valuesFor(learner).length > 0 ? valuesFor(learner) : valuesFor(null);
    if (values.some((value) => value.includes('..'))) {
      ranges[name] = readRange(name, parameters[name], values.join(','));
    } else if (values.length > 0) {
      grid[name] = values.map((value) => readValue(parameters[name], value));
    }
  }
  return { grid, ranges };
}

/** `MIN..MAX`, and then perhaps `:COUNT` for a grid, and `:log` or `:linear`. */
function readRange(name: string, parameter: Parameter, text: string): Range {
  const [, from = '', to = '', count, scale] = RANGE.exec(text.trim()) ?? [];
  const [min, max] = [from, to].map((end) => readValue(parameter, end));
  const isCounted = count === undefined || (Number(count) >= 2 && Number(count) <= 1000);
  if (typeof min !== 'number' || typeof max !== 'number' || !isCounted) {
    throw new InputError(
      `--set ${name} cannot take ${quoted(text)}. A numeric parameter takes a list, or one range ` +
        'such as 1..9, 1..9:3 (from 2 to 1,000 values) or 1..9:log.',
    );
  }
  return {
    min,
    max,
    ...(count && { count: Number(count) }),
    ...(scale && { log: scale === 'log' }),
  };
}

/** Fills in the default space, less what is ruled out: `stepSize` rules out `learningRate`. */
function withDefaults(given: Space, search: Search, folds: number): Space {
  const { parameters } = describeLearner(search.learner);
  const names = Object.keys({ ...given.grid, ...given.ranges });
  const conditions = [
    ...Object.entries(given.grid).flatMap(([name, all]) => all.map((value) => ({ name, value }))),
    ...names.flatMap((name) => parameters[name].only ?? []),
  ];
  const isWanted = ([name]: [string, unknown]): boolean => {
    const { only } = parameters[name];
    const isRuledOut = conditions.some(
      (other) => other.name === only?.name && other.value !== only.value,
    );
    return !isRuledOut && !names.includes(name);
  };
  const { grid, ranges } = spaceOf(search, folds);
  return {
    grid: { ...Object.fromEntries(Object.entries(grid).filter(isWanted)), ...given.grid },
    ranges: { ...Object.fromEntries(Object.entries(ranges).filter(isWanted)), ...given.ranges },
  };
}
