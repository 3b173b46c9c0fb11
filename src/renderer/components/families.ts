import type { LearnerDescription } from '../../shared/learners/description.ts';
import { learners } from '../../shared/learners/registry.ts';

/** A learner, the stack, or work on the data: whatever has one colour throughout the window. */
export interface Family {
  label: string;
  help: string;
  /** The CSS custom property that holds its colour. */
  token: string;
  /** ECharts' name for its marker, so that colour is never the only cue. */
  symbol: string;
  parameters: LearnerDescription['parameters'];
}

const SERIES_TOKENS = 8;
const SYMBOLS = ['rect', 'triangle', 'diamond', 'circle'];

const dataFamily: Family = {
  label: 'Data',
  help: 'Reading, preparing and predicting rows.',
  token: '--series-data',
  symbol: 'circle',
  parameters: {},
};

const families = new Map<string, Family>([
  ['data', dataFamily],
  ...Object.entries(learners).map(
    ([name, { label, help, parameters }], index): [string, Family] => [
      name,
      {
        label,
        help,
        parameters,
        token: `--series-${index % SERIES_TOKENS}`,
        symbol: SYMBOLS[index % SYMBOLS.length],
      },
    ],
  ),
  [
    'stack',
    {
      label: 'Stack',
      help: 'A weighted blend of each learner’s best model.',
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
