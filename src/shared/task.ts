export const tasks = ['regression', 'classification'] as const;

export type Task = (typeof tasks)[number];

export const MOST_CLASSES = 256;

/**
 * How many numbers a model gives for a row: the value, where there are no classes; the second
 * class's probability, where there are two; and otherwise the probability of each.
 */
export function outputsOf(classes: number): number {
  return classes > 2 ? classes : 1;
}
