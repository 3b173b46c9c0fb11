import { InputError } from '../../../shared/errors.ts';
import { gridOf, type Search } from '../../../shared/search.ts';
import { usualSearches } from '../../../shared/experiment.ts';
import type { Grid } from '../../../shared/learners/description.ts';
import { describeLearner } from '../../../shared/learners/registry.ts';
import { findParameter, readValue } from '../../../shared/parameters.ts';
import { listed, quoted, suggest } from '../../../shared/wording.ts';
import { splitAssignment } from './option-values.ts';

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
export function searchesFrom(named: string[], sets: string[], folds: number): Search[] {
  const learners: string[] =
    named.length > 0 ? named : usualSearches().map(({ learner }) => learner);
  for (const learner of learners) describeLearner(learner);
  const assignments = sets.map((text) => readAssignment(text, learners));

  return learners.map((learner) => {
    const given = gridFrom(assignments, learner);
    if (Object.keys(given).length === 0)
      return named.length > 0 ? { learner } : { learner, optional: true };
    if (named.length > 0) return { learner, grid: given };
    return {
      learner,
      optional: true,
      grid: { ...defaultsBeside(given, learner, folds), ...given },
    };
  });
}

function readAssignment(text: string, learners: string[]): Assignment {
  const sides = splitAssignment(text);
  if (!sides) {
    throw new InputError(`--set takes NAME=V1,V2, such as maxDepth=4,8, not ${quoted(text)}.`);
  }
  const dot = sides.name.indexOf('.');
  const learner = dot < 0 ? null : sides.name.slice(0, dot);
  const parameter = sides.name.slice(dot + 1);

  if (learner !== null) describeLearner(learner);
  if (learner !== null && !learners.includes(learner)) {
    throw new InputError(`--set ${sides.name} needs --learner ${learner}.`);
  }
  checkParameter(parameter, learner === null ? learners : [learner]);
  return { learner, parameter, values: sides.value.split(',') };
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
function gridFrom(assignments: Assignment[], learner: string): Grid {
  const grid: Grid = {};
  const { parameters } = describeLearner(learner);
  for (const name of new Set(assignments.map(({ parameter }) => parameter))) {
    if (!Object.hasOwn(parameters, name)) continue;
    const valuesFor = (owner: string | null): string[] =>
      assignments
        .filter((assignment) => assignment.parameter === name && assignment.learner === owner)
        .flatMap(({ values }) => values);
    const values = valuesFor(learner).length > 0 ? valuesFor(learner) : valuesFor(null);
    if (values.length > 0) grid[name] = values.map((value) => readValue(parameters[name], value));
  }
  return grid;
}

/** The default grid, less what the given values rule out: `stepSize` rules out `learningRate`. */
function defaultsBeside(given: Grid, learner: string, folds: number): Grid {
  const { parameters } = describeLearner(learner);
  const conditions = Object.entries(given).flatMap(([name, values]) => {
    const { only } = parameters[name];
    return [...values.map((value) => ({ name, value })), ...(only ? [only] : [])];
  });
  const isRuledOut = (name: string): boolean => {
    const { only } = parameters[name];
    return conditions.some((other) => other.name === only?.name && other.value !== only.value);
  };
  const defaults = Object.entries(gridOf({ learner }, folds));
  return Object.fromEntries(defaults.filter(([name]) => !isRuledOut(name)));
}
