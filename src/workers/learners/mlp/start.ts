import { mix, uniform } from '../../../shared/random.ts';
import type { Examples } from './examples.ts';

/** The share that a class without rows starts with. */
const LEAST_SHARE = 1e-9;

/**
 * Random weights, within ±1/√inputs, and biases that make the outputs start near the classes'
 * shares. A category or an input that no example has stays at zero, so it will add nothing.
 */
export function startingWeights(
  examples: Examples,
  learned: Uint32Array,
  classes: number,
  seed: number,
): Float32Array {
  const { layers, codes, weightCount } = examples.plan;
  const weights = new Float32Array(weightCount);
  const isMet = new Uint8Array(layers[0].rows).fill(1, 0, layers[0].usedInputs);
  const masses = new Float64Array(classes);
  for (const example of learned) {
    for (let place = 0; place < codes.length; place++) isMet[examples.codeOf(example, place)] = 1;
    if (classes > 0) masses[examples.targetOf(example)] += examples.weightOf(example);
  }

  for (const [index, { inputs, units, usedInputs, usedUnits, rows, start }] of layers.entries()) {
    const reach = 1 / Math.sqrt(Math.max(1, usedInputs + (index === 0 ? codes.length : 0)));
    const isHidden = index < layers.length - 1;
    for (let row = 0; row < rows; row++) {
      const isUsed = index === 0 ? isMet[row] === 1 : row < usedInputs;
      if (!(row === inputs ? isHidden : isUsed)) continue;
      const stream = mix(mix(seed, index), row);
      for (let unit = 0; unit < usedUnits; unit++) {
        weights[start + row * units + unit] = (2 * uniform(stream, unit) - 1) * reach;
      }
    }
  }

  const { inputs, units, start } = layers.at(-1)!;
  const mass = masses.reduce((sum, each) => sum + each, 0);
  const logShares = masses.map((each) => Math.log(Math.max(LEAST_SHARE, each / mass)));
  weights.set(logShares, start + inputs * units);
  return weights;
}

export function shuffle(list: Uint32Array, seed: number): void {
  for (let last = list.length - 1; last > 0; last--) {
    const other = Math.floor(uniform(seed, last) * (last + 1));
    const moved = list[other];
    list[other] = list[last];
    list[last] = moved;
  }
}
