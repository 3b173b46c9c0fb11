import { InputError } from '../errors.ts';
import { resolveValues } from '../parameters.ts';
import { formatCount } from '../wording.ts';
import type { Grid, Setting } from './description.ts';
import { describeLearner } from './registry.ts';

const MOST_SETTINGS = 10_000;

/** Every combination of a grid's values, checked, with the defaults filled in. */
export function expandGrid(learner: string, grid: Grid): Setting[] {
  const axes = Object.entries(grid).map(([name, values]) => [name, [...new Set(values)]] as const);
  const size = axes.reduce((product, [, values]) => product * values.length, 1);
  if (size > MOST_SETTINGS) {
    throw new InputError(
      `The grid for ${learner} has ${formatCount(size)} settings; ` +
        `the most is ${formatCount(MOST_SETTINGS)}. Give fewer values.`,
    );
  }
  let combinations: Setting[] = [{}];
  for (const [name, values] of axes) {
    if (values.length === 0) throw new InputError(`${learner}: ${name} has no value.`);
    combinations = combinations.flatMap((rest) =>
      values.map((value) => ({ ...rest, [name]: value })),
    );
  }
  const { parameters } = describeLearner(learner);
  return combinations.map((given) => resolveValues(learner, parameters, given) as Setting);
}

/** The names of the parameters whose values differ between the settings. */
export function variedParameters(settings: readonly Setting[]): string[] {
  const names = new Set(settings.flatMap((setting) => Object.keys(setting)));
  return [...names].filter((name) => new Set(settings.map((setting) => setting[name])).size > 1);
}
