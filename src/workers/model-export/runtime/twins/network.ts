import type { Examples } from '../../../learners/mlp/examples.ts';

/** Room for this many is made for every prediction, even of one row. */
export const SCORED_ROWS = 32;

/** Each product and each sum is rounded to 32 bits, in the kernel's order. */
export class Network {
  readonly #examples: Examples;
  readonly #outputs: Float32Array[];
  #weights: Float32Array = new Float32Array(0);

  constructor(examples: Examples) {
    this.#examples = examples;
    this.#outputs = examples.plan.layers.map(({ units }) => new Float32Array(units));
  }

  load(weights: Float32Array): void {
    this.#weights = weights;
  }

  score(list: Uint32Array, visit: (scores: Float32Array, start: number, at: number) => void): void {
    list.forEach((example, at) => visit(this.#pass(example), 0, at));
  }

  #pass(example: number): Float32Array {
    const examples = this.#examples;
    const { layers, codes, exampleWords } = examples.plan;
    let values = examples.reals.subarray(example * exampleWords);
    layers.forEach(({ inputs, usedInputs, units, start }, index) => {
      const sums = this.#outputs[index].fill(0);
      const add = (row: number, factor: number): void =>
        addScaled(sums, this.#weights, start + row * units, factor);
      add(inputs, 1);
      if (index === 0) codes.forEach((_, place) => add(examples.codeOf(example, place), 1));
      for (let input = 0; input < usedInputs; input++) {
        // This is also the rectifier: a hidden unit below 0 adds nothing.
        const isSilent = index === 0 ? values[input] === 0 : values[input] <= 0;
        if (!isSilent) add(input, values[input]);
      }
      values = sums;
    });
    return values;
  }
}

function addScaled(sums: Float32Array, weights: Float32Array, first: number, factor: number): void {
  for (let unit = 0; unit < sums.length; unit++) {
    sums[unit] += Math.fround(factor * weights[first + unit]);
  }
}
