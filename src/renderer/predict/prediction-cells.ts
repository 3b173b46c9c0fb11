import type { Cell } from '../../shared/table.ts';

/**
 * Shows predictions with one number of decimals throughout, so that they line up: enough to give
 * a typical one four significant digits. The saved file has them in full.
 */
export function predictionFormatter(cells: readonly Cell[]): (value: number) => string {
  const sizes = cells
    .flatMap((cell) => (typeof cell === 'number' && cell !== 0 ? [Math.abs(cell)] : []))
    .sort((a, b) => a - b);
  const magnitude = Math.floor(Math.log10(sizes.at(sizes.length >> 1) ?? 1));
  if (magnitude < -5 || magnitude > 11) return (value) => value.toExponential(3);
  const decimals = Math.max(0, 3 - magnitude);
  const format = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: 'negative',
  });
  return (value) => format.format(value);
}

const PROBABILITY = 'probability_';

/** The classes whose probabilities lie between the prediction and the note; none for a number. */
export function classesOf(columns: readonly string[], kept: number): string[] {
  return columns
    .slice(kept + 1, -1)
    .filter((name) => name.startsWith(PROBABILITY))
    .map((name) => name.slice(PROBABILITY.length));
}
