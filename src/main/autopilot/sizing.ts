import type { Grid, Setting } from '../../shared/learners/description.ts';
import { expandGrid } from '../../shared/learners/grid.ts';
import type { Scalar } from '../../shared/parameters.ts';
import type { Search } from '../../shared/search.ts';
import { settingOf } from '../../shared/stack.ts';
import { outputsOf } from '../../shared/task.ts';
import { approachOf, type Fits } from '../experiment/fits.ts';
import type { Clock } from './clock.ts';
import type { Design } from './portfolio.ts';

/** What a model may use. */
export interface Allowance {
  seconds: number;
  threads: number;
}

/** A search that should fit its allowance. */
export interface Sized {
  search: Search;
  /** For each of its fits, where that is cut short rather than run over. */
  mostSeconds?: number;
}

/** Slower rates gain too little for their time, and faster ones lose too much. */
const RATES = { slowest: 0.02, thrifty: 0.08, pilot: 0.15, fastest: 0.3 };
/** Beyond this share of the budget, time is better spent on another model than on a slower rate. */
const THRIFTY_SHARE = 0.11;
/** A slow rate goes on improving for longer, in trees times rate, than the pilot's does. */
const PATH_STRETCH = 1.6;
const LEAST_PATH = 4;
const MOST_TREES = 4000;
/** With fewer rows, trees are small enough to keep more of them. */
const SMALL_FOREST_ROWS = 5000;
/** Of a model's time. The rest goes to scoring, bagging and saving it. */
const FITTING_SHARE = 0.72;
const RUNGS = [0.12, 0.2, 0.3, 0.42, 0.55, 0.68, 0.83, 1];

/** Fits designs to the time that they are allowed. */
export class Sizer {
  readonly #fits: Fits;
  readonly #clock: Clock;

  constructor(fits: Fits, clock: Clock) {
    this.#fits = fits;
    this.#clock = clock;
  }

  /** Forward in time, the folds' fits lack the latest rows. A forest is a bag already. */
  isBagged(learner: string): boolean {
    const { experiment } = this.#fits.run;
    const isAveraged = learner === 'gbt' || learner === 'mlp';
    return experiment.split.by !== 'time' && (isAveraged || this.#fits.folds.length === 1);
  }

  /** Estimated nanoseconds of all the fits that a setting needs. */
  workOf(search: Search, setting: Setting): number {
    const approach = approachOf(search);
    const { folds, final } = this.#fits.fittingsOf(approach);
    const work = (fitting: typeof final): number =>
      this.#fits.traits(approach, [setting], fitting).work;
    return folds.length * work(folds[0]) + (approach.isBagged ? 0 : work(final));
  }

  /** A first model, which is worth having however small it must be. */
  quick(design: Design, allowance: Allowance): Sized {
    const trees = Math.max(8, Math.min(120, this.#affordable(design, 'maxIter', allowance)));
    return this.#boosting(design, allowance, trees, rateFor(12 / trees, 0.2, 0.5));
  }

  /** Null if no useful model fits. `path` is how far boosting goes, in trees times rate. */
  size(design: Design, allowance: Allowance, path: number | null): Sized | null {
    if (design.learner === 'gbt') return this.#sizeBoosting(design, allowance, path);
    if (design.learner === 'forest') {
      const numTrees = Math.min(
        this.#fits.run.rows.train < SMALL_FOREST_ROWS ? 250 : 120,
        this.#affordable(design, 'numTrees', allowance, { maxDepth: 30 }),
      );
      return numTrees < 20 ? null : { search: this.#searchFor(design, { numTrees: [numTrees] }) };
    }
    if (design.learner === 'mlp') {
      const passes = this.#affordable(design, 'maxIter', allowance, { patience: 0 });
      const maxIter = passes > 50 ? 200 : passes;
      const least = this.#fits.run.rows.train > 200_000 ? 2 : 8;
      return passes < least ? null : { search: this.#searchFor(design, { maxIter: [maxIter] }) };
    }
    const search = this.#searchFor(design, {});
    const [setting] = expandGrid(design.learner, search.grid!);
    const cost = this.#clock.cost(design.learner, this.workOf(search, setting));
    return cost > allowance.seconds * allowance.threads ? null : { search };
  }

  /**
   * Finds how far boosting goes, by one quick fit that stops early on its own training rows. Null
   * where one share validates, since the model's only fit can then stop early itself.
   */
  async pilot(fits: Fits, design: Design, allowance: Allowance): Promise<number | null> {
    if (design.learner !== 'gbt' || fits.folds.length === 1) return null;
    const affordable = this.#affordable(design, 'maxIter', allowance);
    const setting = settingOf('gbt', {
      ...design.params,
      maxIter: Math.max(10, Math.min(1000, Math.floor(affordable / 2))),
      learningRate: RATES.pilot,
      earlyStopping: true,
      validationFraction: 0.2,
      patience: 25,
    });
    const approach = approachOf(this.#searchFor(design, {}));
    const [fitting] = fits.fittingsOf(approach).folds;
    const lease = fits.lease(approach, setting, fitting);
    try {
      const order = await fits.order(approach, lease, fitting);
      const { outcomes } = await fits.job.add({
        task: 'fitFold',
        input: { ...order, settings: [setting], isBagged: false },
        ...fits.traits(approach, [setting], fitting),
        label: 'Boosted trees, finding how many',
      });
      const trees = 'error' in outcomes[0] ? 0 : (outcomes[0].details.trees ?? 0);
      const rounds = trees / outputsOf(fits.run.frame.goal.classes?.length ?? 0);
      return Math.max(LEAST_PATH, rounds * RATES.pilot) * PATH_STRETCH;
    } finally {
      lease?.release();
    }
  }

  #sizeBoosting(design: Design, allowance: Allowance, path: number | null): Sized | null {
    const most = Math.min(MOST_TREES, this.#affordable(design, 'maxIter', allowance));
    if (most < 25) return null;
    if (path === null) {
      const stopping = { earlyStopping: true, validationFraction: 0.04, patience: 40 };
      const params = { ...design.params, ...stopping };
      // The time limit, and not the estimate, ends it.
      const trees = Math.min(MOST_TREES, Math.round(most * 1.4));
      return this.#boosting({ ...design, params }, allowance, trees, rateFor(70 / most, 0.04, 0.4));
    }
    const seconds = Math.min(allowance.seconds, this.#clock.budget * THRIFTY_SHARE);
    const thrifty = this.#affordable(design, 'maxIter', { ...allowance, seconds });
    const wanted = rateFor(path / Math.max(1, thrifty), RATES.slowest, RATES.thrifty);
    const rate = rateFor(path / most, wanted, RATES.fastest);
    return this.#boosting(design, allowance, Math.min(most, Math.ceil(path / rate)), rate);
  }

  /** One run scores every rung of the ladder of trees, and the folds choose among them. */
  #boosting(design: Design, { seconds, threads }: Allowance, trees: number, rate: number): Sized {
    const maxIter = [...new Set(RUNGS.map((rung) => Math.ceil(rung * trees)))];
    const search = this.#searchFor(design, { maxIter, learningRate: [rate] });
    const fits = this.#fits.folds.length;
    const turns = Math.ceil(fits / threads) + (search.bag ? 0 : 1.2);
    // Where several fits must all reach a rung, the slowest decides, so each is given some slack.
    return { search, mostSeconds: (seconds * (fits > 1 ? 1 : FITTING_SHARE)) / turns };
  }

  /** The most of a parameter to which the work is proportional. */
  #affordable(design: Design, name: string, allowance: Allowance, change: Setting = {}): number {
    const unit = settingOf(design.learner, { ...design.params, ...change, [name]: 1 });
    const cost = this.#clock.cost(design.learner, this.workOf(this.#searchFor(design, {}), unit));
    return Math.floor((allowance.seconds * allowance.threads) / cost);
  }

  #searchFor({ name, learner, params, choices, steps = [] }: Design, size: Grid): Search {
    const fixed = Object.entries(params).map(([key, value]): [string, Scalar[]] => [key, [value]]);
    return {
      name,
      learner,
      grid: { ...size, ...Object.fromEntries(fixed), ...choices },
      ...(steps.length > 0 && { steps }),
      ...(this.isBagged(learner) && { bag: true }),
    };
  }
}

function rateFor(wanted: number, least: number, most: number): number {
  return Number(Math.max(least, Math.min(most, wanted)).toPrecision(2));
}
