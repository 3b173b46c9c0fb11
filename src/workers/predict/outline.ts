import { predictorOf, type SharedModel } from '../export/predictions.ts';

const MOST_CHOICES = 200;

export interface InputOutline {
  name: string;
  /** The commonest first. Empty for a number. */
  choices: string[];
  hasAllChoices: boolean;
  /** "NA" was a category in training, and not a missing value. */
  hasCodeNA: boolean;
  median: number | null;
  range: [number, number] | null;
  /** All the values that the model keeps of it are whole. */
  isWhole: boolean;
}

export interface ModelOutline {
  inputs: InputOutline[];
  /** Null for a numeric target. */
  classes: string[] | null;
  /** Of an interval. 0 where it has none. */
  highestLevel: number;
}

/** The little that the main thread needs to know of a model's insides. */
export function outlineModel({ model }: { model: SharedModel }): ModelOutline {
  const { inputs, interval, goal } = predictorOf(model);
  const factors = interval?.factors.length ?? 0;
  return {
    classes: goal.classes,
    highestLevel: factors / (factors + 1),
    inputs: inputs.map((input): InputOutline => {
      const known = input.kind === 'category' ? input.categories : null;
      const { range = null, spread = null } = input.kind === 'number' ? input : {};
      const labels = input.kind === 'category' ? input.spread?.labels : undefined;
      return {
        name: input.name,
        choices: (known ?? labels ?? []).slice(0, MOST_CHOICES),
        hasAllChoices: known !== null && known.length <= MOST_CHOICES,
        hasCodeNA: known?.includes('NA') ?? false,
        median: spread?.median ?? null,
        range,
        isWhole: [...(range ?? []), ...(spread?.cuts ?? [])].every(Number.isInteger),
      };
    }),
  };
}
