import type { DataSource, Experiment } from './experiment.ts';
import type { Step } from './steps/description.ts';
import { steps, describeStep } from './steps/registry.ts';
import { freeName } from './wording.ts';

type Naming = Pick<Experiment, 'data' | 'recipe'> & Partial<Pick<Experiment, 'split'>>;

/** The parameters of a step that name another table. */
export function tableParameters({ step }: Step): string[] {
  if (!Object.hasOwn(steps, step)) return [];
  const { parameters } = describeStep(step);
  return Object.keys(parameters).filter((name) => parameters[name].kind === 'dataset');
}

/**
 * An experiment's inputs, joins and test rows after a dataset has been renamed, or removed if there
 * is no `to`. What named a removed dataset keeps its name, and works again when one takes that name.
 */
export function redirect(
  { data, recipe, split }: Naming,
  from: string,
  to: string | undefined,
): Naming {
  const isInput = (name: string): boolean => Object.hasOwn(data, name);
  const inputs = Object.entries(data).map(([name, source]): [string, DataSource] => [
    name,
    source.dataset === from ? { dataset: to } : source,
  ]);
  const withInputs = (rest: Omit<Naming, 'data'>): Naming => ({
    ...rest,
    data: Object.fromEntries(inputs) as Experiment['data'],
  });
  if (to === undefined || isInput(from)) return withInputs({ recipe });

  // An input's name hides a dataset's, so a dataset that takes one needs an input of its own.
  const name = freeName(to, isInput);
  const redirected = recipe.map((step) =>
    tableParameters(step)
      .filter((parameter) => step[parameter] === from)
      .reduce((result, parameter) => ({ ...result, [parameter]: name }), step),
  );
  const isTested = split?.testData === from;
  const isJoined = redirected.some((step, index) => step !== recipe[index]);
  if (name !== to && (isJoined || isTested)) inputs.push([name, { dataset: to }]);
  return withInputs({
    recipe: redirected,
    ...(isTested && { split: { ...split, testData: name } }),
  });
}
