import { InputError } from '../../../shared/errors.ts';
import { ROWS_BETWEEN_CHECKS, type mlp } from '../../../shared/learners/mlp.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import { mix, seedFor } from '../../../shared/random.ts';
import { PLANE_AVERAGES } from '../../kernels/network-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Examples } from './examples.ts';
import { Network } from './network.ts';
import { shuffle, startingWeights } from './start.ts';
import { divide, takeReading, type Division, type Reading } from './watch.ts';

export type MlpSetting = ValuesOf<typeof mlp.parameters>;

/** The first `count` of the examples are the training rows. */
export interface Lesson {
  examples: Examples;
  count: number;
  classes: number;
  seed: number;
}

export interface Progress {
  weights: Float32Array<ArrayBuffer>;
  /** The pass in which those weights were reached. */
  passes: number;
  /** Early stopping had not yet ended the fit. */
  wasCutShort: boolean;
}

/** A loss this many times that of the random start, and this much above it, is no accident. */
const DIVERGED_RATIO = 2;
const DIVERGED_MARGIN = 0.5;
/** Below this, the target is itself the same in every row. */
const NEGLIGIBLE_LOSS = 1e-3;

/** Trains one network pass by pass, and keeps its best weights. */
export class Descent {
  readonly #examples: Examples;
  readonly #classes: number;
  readonly #setting: MlpSetting;
  readonly #seed: number;
  readonly #network: Network;
  readonly #division: Division;
  readonly #start: Reading;
  #best: (Reading & Omit<Progress, 'wasCutShort'>) | null = null;
  #passes = 0;
  #idleChecks = 0;
  /** The loss when it last fell by more than the tolerance. */
  #mark = Infinity;
  #hasEnded = false;

  constructor(
    { examples, count, classes, seed }: Lesson,
    setting: MlpSetting,
    scope: Scope,
    context: TaskContext,
  ) {
    const { blockSize, patience, validationFraction } = setting;
    this.#examples = examples;
    this.#classes = classes;
    this.#setting = setting;
    this.#seed = seedFor('rows', seed);
    const share = patience > 0 ? validationFraction : 0;
    this.#division = divide(examples, count, share, classes, seedFor('stopping', seed));
    this.#network = new Network(examples, { classes, blockSize }, scope, context);
    const { learned } = this.#division;
    this.#network.load(startingWeights(examples, learned, classes, seedFor('weights', seed)));
    this.#start = this.#read();
  }

  /** Goes on until so many passes are done in all, or it stops early. `report` is told the passes. */
  advance(passes: number, report: (passes: number) => void): Progress | InputError {
    while (this.#passes < passes && !this.#hasEnded) this.#pass(report);
    const best = this.#best;
    const limit = DIVERGED_RATIO * this.#start.loss + DIVERGED_MARGIN;
    if (!best || best.loss > limit) return this.#failure('diverged: its error grew as it learned');
    if (best.isFlat && !this.#start.isFlat && best.loss > NEGLIGIBLE_LOSS) {
      return this.#failure('diverged: its units died, and it gives every row the same answer');
    }
    const wasCutShort = this.#division.isHeldOut && !this.#hasEnded && this.#idleChecks === 0;
    return { weights: best.weights, passes: best.passes, wasCutShort };
  }

  #pass(report: (passes: number) => void): void {
    const { learned } = this.#division;
    const { blockSize, stepSize, weightDecay } = this.#setting;
    shuffle(learned, mix(this.#seed, this.#passes++));
    // Batches are of equal size: a last one of a few rows would take a full step on little evidence.
    const batches = Math.ceil(learned.length / blockSize);
    const between = Math.ceil(batches / Math.ceil(learned.length / ROWS_BETWEEN_CHECKS));
    const step = { stepSize, weightDecay, horizon: 2 * between };
    const edge = (batch: number): number => Math.floor((batch * learned.length) / batches);
    for (let done = 1; done <= batches && !this.#hasEnded; done++) {
      this.#network.learn(learned.subarray(edge(done - 1), edge(done)), step);
      if (done % between !== 0 && done !== batches) continue;
      this.#check();
      report(this.#passes - 1 + done / batches);
    }
  }

  #check(): void {
    const { patience, tol } = this.#setting;
    const { isHeldOut } = this.#division;
    const reading = this.#read();
    const averages = this.#network.plane(PLANE_AVERAGES);
    if (!Number.isFinite(reading.loss) || averages.includes(NaN)) {
      this.#best = null;
      this.#hasEnded = true;
      return;
    }
    if (!isHeldOut || !this.#best || reading.loss < this.#best.loss) {
      this.#best = { ...reading, weights: new Float32Array(averages), passes: this.#passes };
    }
    if (!isHeldOut) return;
    if (this.#mark === Infinity || reading.loss < this.#mark * (1 - tol)) {
      this.#mark = reading.loss;
      this.#idleChecks = 0;
    } else {
      this.#hasEnded = ++this.#idleChecks >= patience;
    }
  }

  #read(): Reading {
    return takeReading(this.#network, this.#examples, this.#division.watched, this.#classes);
  }

  #failure(what: string): InputError {
    const { stepSize } = this.#setting;
    const smaller = Number(Math.min(stepSize / 10, 0.005).toPrecision(2));
    return new InputError(
      `The neural network ${what}. Use a smaller stepSize than ${stepSize}, such as ${smaller}.`,
    );
  }
}
