import type { DataSource, Experiment } from './experiment.ts';
import type { Step } from './steps/description.ts';
import { steps, describeStep } from './steps/registry.ts';
import { freeName } from './wording.ts';

type Naming = Pick<Experiment, 'data' | 'recipe'>;

/** The parameters of a step that name another table. */
export function tableParameters({ step }: Step): string[] {
  if (!Object.hasOwn(steps, step)) return [];
  const { parameters } = describeStep(step);
  return Object.keys(parameters).filter((name) => parameters[name].kind === 'dataset');
}

/**
 * An experiment's inputs and joins after a dataset has been renamed, or removed if there is no
 * `to`. A join on a removed dataset keeps its name, and works again when one takes that name.
 */
export function redirect({ data, recipe }: Naming, from: string, to: string | undefined): Naming {
  const isInput = (name: string): boolean => Object.hasOwn(data, name);
  const inputs = Object.entries(data).map(([name, source]): [string, DataSource] => [
    name,
    source.dataset === from ? { dataset: to } : source,
  ]);
  if (to !== undefined && !isInput(from)) {
    // An input's name hides a dataset's, so a dataset that takes one needs an input of its own.
    const name = freeName(to, isInput);
    const redirected = recipe.map((step) =>
      tableParameters(step)
        .filter((parameter) => step[parameter] === from)
        .reduce((result, parameter) => ({ ...result, [parameter]: name }), step),
    );
    if (name !== to && redirected.some((step, index) => step !== recipe[index])) {
      inputs.push([name, { dataset: to }]);
    }
    recipe = redirected;
  }
  return { data: Object.fromEntries(inputs) as Experiment['data'], recipe };
}
