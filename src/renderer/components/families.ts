import type { LearnerDescription } from '../../shared/learners/description.ts';
import { learners } from '../../shared/learners/registry.ts';

export interface Look {
  /** The CSS custom property that holds its colour. */
  token: string;
  /** ECharts' name for its marker, so that colour is never the only cue. */
  symbol: string;
}

/** A learner, the stack, or work on the data: whatever has one colour throughout the window. */
export interface Family extends Look {
  label: string;
  help: string;
  parameters: LearnerDescription['parameters'];
}

const SYMBOLS = ['rect', 'triangle', 'diamond', 'circle'];

/** No two have both their colour and their marker in common. */
export const looks: Look[] = Array.from({ length: 11 }, (_, index) => ({
  token: `--series-${index}`,
  symbol: SYMBOLS[index % SYMBOLS.length],
}));

/** By name, so that a learner keeps its colour wherever the registry puts it. */
const LOOK_ORDER = ['linear', 'tree', 'forest', 'gbt', 'glm', 'logistic', 'svm', 'bayes', 'mlp'];

const dataFamily: Family = {
  label: 'Data',
  help: 'Reading, preparing and predicting rows.',
  token: '--series-data',
  symbol: 'circle',
  parameters: {},
};

const families = new Map<string, Family>([
  ['data', dataFamily],
  ...Object.entries(learners).map(([name, { label, help, parameters }]): [string, Family] => [
    name,
    { label, help, parameters, ...looks.at(LOOK_ORDER.indexOf(name))! },
  ]),
  [
    'stack',
    {
      label: 'Stack',
      help: 'A model that combines the predictions of other models.',
      token: '--series-stack',
      symbol: 'circle',
      parameters: {},
    },
  ],
]);

export const familyNames = [...families.keys()];

export function familyOf(name: string): Family {
  return families.get(name) ?? { ...dataFamily, label: name };
}

export function colourOf(name: string): string {
  return `var(${familyOf(name).token})`;
}
