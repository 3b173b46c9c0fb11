import * as layout from '../../kernels/network-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Examples } from './examples.ts';
import { padded, type Plan } from './shape.ts';

/** Rows go forward this many at a time when nothing is learned from them. */
export const SCORED_ROWS = 512;

/** Of inputs' weights in one item of an update. */
const STRIPE_INPUTS = 16;

export interface Step {
  stepSize: number;
  weightDecay: number;
  /** The averages remember about this many steps. */
  horizon: number;
}

/**
 * Weights in the pool's memory, and the kernels that work on them. It learns with one set of
 * weights and scores with their running average, which is free of the steps' noise.
 */
export class Network {
  readonly #plan: Plan;
  readonly #context: TaskContext;
  readonly #record: Uint32Array;
  readonly #reals: Float32Array;
  readonly #planes: Float32Array;
  readonly #transposed: Float32Array[] = [];
  readonly #order: Uint32Array;
  readonly #scores: Float32Array;
  readonly #stripeCount: number;
  #steps = 0;

  /** With a `blockSize` of 0 it can only score, and has only the one plane. */
  constructor(
    examples: Examples,
    { classes, blockSize }: { classes: number; blockSize: number },
    scope: Scope,
    context: TaskContext,
  ) {
    const { plan } = examples;
    const capacity = padded(Math.max(SCORED_ROWS, blockSize), layout.TILE_ROWS);
    this.#plan = plan;
    this.#context = context;
    this.#planes = scope.array(Float32Array, plan.weightCount * (blockSize ? layout.PLANES : 1));
    this.#order = scope.array(Uint32Array, capacity);

    const layers = scope.array(Uint32Array, plan.layers.length * layout.LAYER_WORDS);
    const outputs = plan.layers.map(({ inputs, units, start }, index) => {
      const layer = layers.subarray(index * layout.LAYER_WORDS);
      const transposed = scope.array(Float32Array, blockSize && index ? inputs * units : 0);
      const own = scope.array(Float32Array, capacity * units);
      const deltas = scope.array(Float32Array, padded(blockSize, layout.TILE_ROWS) * units);
      layer[layout.LAYER_INPUTS] = inputs;
      layer[layout.LAYER_UNITS] = units;
      layer[layout.LAYER_WEIGHTS] = this.#planes.byteOffset + start * 4;
      layer[layout.LAYER_TRANSPOSED] = transposed.byteOffset;
      layer[layout.LAYER_OUTPUTS] = own.byteOffset;
      layer[layout.LAYER_DELTAS] = deltas.byteOffset;
      this.#transposed.push(transposed);
      return own;
    });
    this.#scores = outputs.at(-1)!;

    const stripes = scope.adopt(Uint32Array, listStripes(plan));
    this.#stripeCount = stripes.length / layout.STRIPE_WORDS;
    const record = scope.array(Uint32Array, layout.NETWORK_WORDS);
    record[layout.NETWORK_EXAMPLES] = examples.reals.byteOffset;
    record[layout.NETWORK_EXAMPLE_BYTES] = plan.exampleWords * 4;
    record[layout.NETWORK_CODES] = plan.codes.length;
    record[layout.NETWORK_ORDER] = this.#order.byteOffset;
    record[layout.NETWORK_BATCH] = scope.allocate(capacity * plan.exampleWords * 4);
    record[layout.NETWORK_LAYERS] = layers.byteOffset;
    record[layout.NETWORK_LAYER_COUNT] = plan.layers.length;
    record[layout.NETWORK_CLASSES] = classes;
    record[layout.NETWORK_STRIPES] = stripes.byteOffset;
    record[layout.NETWORK_PLANE_BYTES] = blockSize ? plan.weightCount * 4 : 0;
    this.#record = record;
    this.#reals = scope.arena.view(Float32Array, record.byteOffset, record.length);
  }

  /** One of the `PLANE_` arrays, in place. */
  plane(index: number): Float32Array {
    const start = (index * this.#record[layout.NETWORK_PLANE_BYTES]) / 4;
    return this.#planes.subarray(start, start + this.#plan.weightCount);
  }

  load(weights: Float32Array): void {
    this.plane(layout.PLANE_WEIGHTS).set(weights);
    this.plane(layout.PLANE_AVERAGES).set(weights);
    for (const [index, { inputs, units, start }] of this.#plan.layers.entries()) {
      const transposed = this.#transposed[index];
      for (let at = 0; at < transposed.length; at++) {
        transposed[at] = weights[start + (at % inputs) * units + Math.floor(at / inputs)];
      }
    }
  }

  /** One step of Adam, with decoupled decay (Loshchilov and Hutter, 2019), on these examples. */
  learn(batch: Uint32Array, { stepSize, weightDecay, horizon }: Step): void {
    const steps = ++this.#steps;
    const correction =
      Math.sqrt(1 - layout.SQUARE_DECAY ** steps) / (1 - layout.MOMENTUM_DECAY ** steps);
    this.#reals[layout.NETWORK_STEP] = stepSize * correction;
    this.#reals[layout.NETWORK_KEPT] = Math.max(0, 1 - stepSize * weightDecay);
    // At first the averages remember less, so that they soon forget the random start.
    this.#reals[layout.NETWORK_BLEND] = Math.max(1 / horizon, 10 / (9 + steps));
    this.#pass(batch, true);
    this.#context.team.run('updateNetwork', this.#record.byteOffset, this.#stripeCount);
  }

  /** Shows `visit` where the outputs of each example start, with its place in the list. */
  score(list: Uint32Array, visit: (scores: Float32Array, start: number, at: number) => void): void {
    const { units } = this.#plan.layers.at(-1)!;
    for (let first = 0; first < list.length; first += SCORED_ROWS) {
      const batch = list.subarray(first, first + SCORED_ROWS);
      this.#pass(batch, false);
      for (let i = 0; i < batch.length; i++) visit(this.#scores, i * units, first + i);
    }
  }

  #pass(batch: Uint32Array, learns: boolean): void {
    const record = this.#record;
    this.#order.set(batch);
    record[layout.NETWORK_COUNT] = batch.length;
    record[layout.NETWORK_LEARNS] = Number(learns);
    record[layout.NETWORK_PLANE] = learns ? layout.PLANE_WEIGHTS : layout.PLANE_AVERAGES;
    const chunks = Math.ceil(batch.length / layout.CHUNK_ROWS);
    this.#context.team.run('passNetwork', record.byteOffset, chunks);
  }
}

/** Each is a `STRIPE_` record. */
function listStripes({ layers, codes }: Plan): Uint32Array {
  const stripes = codes.map(({ first, rows }, place) => [0, first, rows, place]);
  for (const [index, { inputs }] of layers.entries()) {
    for (let first = 0; first < inputs; first += STRIPE_INPUTS) {
      stripes.push([index, first, Math.min(STRIPE_INPUTS, inputs - first), 0]);
    }
    stripes.push([index, inputs, 1, 0]);
  }
  return Uint32Array.from(stripes.flat());
}
