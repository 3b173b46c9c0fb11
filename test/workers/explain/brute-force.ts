const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Shapley's formula, over every subset. A subset has a bit for each player that is present. */
export function shapleyValues(players: number, worth: (subset: number) => number): number[] {
  const worths = Array.from({ length: 2 ** players }, (_, subset) => worth(subset));
  return Array.from({ length: players }, (_, player) =>
    worths.reduce((sum, without, subset) => {
      if (subset & (1 << player)) return sum;
      const size = subset.toString(2).replaceAll('0', '').length;
      const weight = (factorial(size) * factorial(players - size - 1)) / factorial(players);
      return sum + weight * (worths[subset | (1 << player)] - without);
    }, 0),
  );
}
