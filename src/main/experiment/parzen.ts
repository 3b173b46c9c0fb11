import type { Setting } from '../../shared/learners/description.ts';
import {
  axesOf,
  drawLimit,
  settingAt,
  type Axis,
  type Space,
} from '../../shared/learners/space.ts';
import { mix, uniform } from '../../shared/random.ts';

const RANDOM_TRIALS = 8;
const CANDIDATES = 32;
const GOOD_SHARE = 0.2;
const MOST_GOOD = 25;
/** The chance that a kernel gives another value of a list than its own. */
const STRAY_CHOICE = 0.25;

/** A position from 0 to 1 on each axis. */
type Point = number[];

/**
 * The tree-structured Parzen estimator (Bergstra and others, 2011), with kernels over all the axes
 * at once. Of points drawn near the best trials, it proposes the least like the other trials.
 */
export class ParzenSearch {
  readonly #learner: string;
  readonly #axes: Axis[];
  readonly #seed: number;
  readonly #points: Point[] = [];
  readonly #proposed = new Set<string>();
  #draws = 0;

  constructor(learner: string, space: Space, seed: number) {
    this.#learner = learner;
    this.#axes = axesOf(learner, space);
    this.#seed = seed;
  }

  /**
   * `losses` are those of its first proposals, in order. One that is still running counts as a bad
   * one, so that the next looks elsewhere. Null when the space has no other setting.
   */
  propose(losses: readonly number[]): Setting | null {
    const guided = losses.length < RANDOM_TRIALS ? [] : this.#rankedCandidates(losses);
    const tries = guided.length + drawLimit(this.#points.length);
    for (let attempt = 0; attempt < tries; attempt++) {
      const point = guided.at(attempt) ?? this.#axes.map(() => this.#random());
      const setting = settingAt(this.#learner, this.#axes, point);
      if (this.#proposed.has(JSON.stringify(setting))) continue;
      this.#proposed.add(JSON.stringify(setting));
      this.#points.push(point);
      return setting;
    }
    return null;
  }

  #rankedCandidates(losses: readonly number[]): Point[] {
    const best = [...losses.keys()]
      .filter((trial) => losses[trial] < Infinity)
      .sort((a, b) => losses[a] - losses[b])
      .slice(0, Math.min(MOST_GOOD, Math.ceil(losses.length * GOOD_SHARE)));
    const good = best.map((trial) => this.#points[trial]);
    const others = this.#points.filter((_, trial) => !best.includes(trial));
    // Scott's rule, from a spread that is a fifth of each axis.
    const width = 0.2 * (losses.length / RANDOM_TRIALS) ** (-2 / (this.#axes.length + 4));
    return Array.from({ length: CANDIDATES }, () => this.#drawNear(good, width))
      .map((point) => ({
        point,
        merit: this.#density(point, good, width) / this.#density(point, others, width),
      }))
      .sort((a, b) => b.merit - a.merit)
      .map(({ point }) => point);
  }

  /** From the kernel of one of the points, or from the prior, which counts as one more. */
  #drawNear(points: Point[], width: number): Point {
    const centre = points.at(Math.floor(this.#random() * (points.length + 1)));
    return this.#axes.map(({ choices }, axis) => {
      if (!centre || (choices !== null && this.#random() < STRAY_CHOICE)) return this.#random();
      if (choices !== null) return centre[axis];
      const radius = Math.sqrt(-2 * Math.log(1 - this.#random()));
      const position = centre[axis] + width * radius * Math.cos(2 * Math.PI * this.#random());
      // What falls beyond an end is reflected back.
      return 1 - Math.abs(1 - (Math.abs(position) % 2));
    });
  }

  #density(point: Point, centres: Point[], width: number): number {
    const bell = (offset: number): number =>
      Math.exp(-0.5 * (offset / width) ** 2) / (width * Math.sqrt(2 * Math.PI));
    const kernel = (centre: Point): number =>
      this.#axes.reduce((product, { choices }, axis) => {
        const [here, there] = [point[axis], centre[axis]];
        if (choices === null) {
          return product * (bell(here - there) + bell(here + there) + bell(2 - here - there));
        }
        const isSame = Math.floor(here * choices) === Math.floor(there * choices);
        return product * (STRAY_CHOICE + Number(isSame) * (1 - STRAY_CHOICE) * choices);
      }, 1);
    return centres.reduce((sum, centre) => sum + kernel(centre), 1) / (centres.length + 1);
  }

  #random(): number {
    return uniform(mix(this.#seed, 0), this.#draws++);
  }
}
