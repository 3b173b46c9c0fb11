import type { Feature } from '../../frame/feature.ts';
import type { Scope } from '../../pool/arena.ts';
import { planOf, type Plan, type Shape } from './shape.ts';

/** In standard deviations. Further out, one wild value could overflow a 32-bit sum. */
export const FURTHEST = 10_000;
const BLOCK_ROWS = 1024;

/** Rows as the kernels take them: see `network-layout.ts`. */
export class Examples {
  readonly reals: Float32Array;
  readonly words: Uint32Array;
  readonly plan: Plan;
  readonly #gapped: readonly number[];
  readonly #values = new Float64Array(BLOCK_ROWS);

  constructor(shape: Shape, capacity: number, scope: Scope) {
    this.plan = planOf(shape);
    this.#gapped = shape.gapped;
    this.reals = scope.array(Float32Array, capacity * this.plan.exampleWords);
    this.words = new Uint32Array(this.reals.buffer, this.reals.byteOffset, this.reals.length);
  }

  /** The `i`th example becomes the `i`th of the rows. A missing number is 0, which is the mean. */
  read(features: readonly Feature[], rows: Uint32Array, stopIfCancelled: () => void): void {
    const { reals, words } = this;
    const { numbers, codes, layers, exampleWords } = this.plan;
    const values = this.#values;
    for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
      stopIfCancelled();
      const block = rows.subarray(first, first + BLOCK_ROWS);
      const start = first * exampleWords;
      for (const [input, j] of numbers.entries()) {
        features[j].read(block, values);
        for (let i = 0, at = start + input; i < block.length; i++, at += exampleWords) {
          reals[at] = Math.max(-FURTHEST, Math.min(FURTHEST, values[i])) || 0;
        }
      }
      for (const [mark, j] of this.#gapped.entries()) {
        features[j].read(block, values);
        let at = start + numbers.length + mark;
        for (let i = 0; i < block.length; i++, at += exampleWords) {
          reals[at] = Number(Number.isNaN(values[i]));
        }
      }
      for (const [place, code] of codes.entries()) {
        features[code.feature].read(block, values);
        let at = start + layers[0].inputs + place;
        for (let i = 0; i < block.length; i++, at += exampleWords) {
          words[at] = code.first + (values[i] >= 0 ? values[i] : code.rows - 1);
        }
      }
    }
  }

  setTarget(example: number, target: number, weight: number): void {
    const at = example * this.plan.exampleWords + this.plan.targetWord;
    this.reals[at] = target;
    this.reals[at + 1] = weight;
  }

  targetOf(example: number): number {
    return this.reals[example * this.plan.exampleWords + this.plan.targetWord];
  }

  weightOf(example: number): number {
    return this.reals[example * this.plan.exampleWords + this.plan.targetWord + 1];
  }

  /** The row of the first layer that an example's `place`th categorical column adds. */
  codeOf(example: number, place: number): number {
    return this.words[example * this.plan.exampleWords + this.plan.layers[0].inputs + place];
  }
}
