import { metricOf } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { compareScores } from '../../shared/results.ts';
import { nameOf, type Search } from '../../shared/search.ts';
import { nameOfStack, SAME_ROWS_WARNING, type Stack } from '../../shared/stack.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import { approachOf, type Fits } from './fits.ts';
import type { PreparedRun } from './prepare.ts';
import type { NewModel, RunRecorder } from './recorder.ts';
import type { SavedWork } from './saved-work.ts';
import type { FittedStack, Winner } from './stacks.ts';
import type { Candidate } from './validation.ts';

/** A search's best setting as a model, not yet recorded. */
export interface Finalist {
  params: Setting;
  model: FinishedModel;
  outOfFold: Float64Array[];
}

/** Fits a validated setting on all the training rows, or bags its folds. It uses up the candidate. */
export async function finish(fits: Fits, search: Search, best: Candidate): Promise<Finalist> {
  const { params, bag } = best;
  best.bag = null;
  const outOfFold = await fits.joinFolds(best.byFold.splice(0));
  const model = bag
    ? await fits.finishBag(approachOf(search), params, outOfFold, bag)
    : await fits.fitModel(approachOf(search), params, outOfFold);
  return { params, model, outOfFold };
}

/** Records a run's models, and keeps the predictions that its stacks will need. */
export class Winners {
  readonly #run: PreparedRun;
  readonly #recorder: Pick<RunRecorder, 'addModel' | 'warn'>;
  readonly #stacks: readonly Pick<Stack, 'members' | 'best'>[];
  readonly #saved: SavedWork;
  readonly #all: Winner[] = [];

  constructor(
    run: PreparedRun,
    recorder: Pick<RunRecorder, 'addModel' | 'warn'>,
    stacks: readonly Pick<Stack, 'members' | 'best'>[],
    saved: SavedWork,
  ) {
    this.#saved = saved;
    this.#run = run;
    this.#recorder = recorder;
    this.#stacks = stacks;
  }

  /** `index` is the search's place in the experiment. */
  async add(
    index: number,
    search: Search,
    { params, model, outOfFold }: Finalist,
  ): Promise<Winner> {
    const about = { name: nameOf(search), search: index, params };
    const id = await this.#record(model, { ...about, learner: search.learner, members: [] });
    const { train, validation, inputs, predictions: final } = model;
    const approach = approachOf(search);
    const winner = { id, ...about, approach, train, validation, inputs, final, outOfFold };
    this.admit(winner);
    if (winner.final.length > 0) {
      const seconds = model.seconds * (search.bag ? 1 : 1 + this.#run.fittings.folds.length);
      this.#saved.keep(`model ${index}`, params, [final, ...outOfFold], seconds);
    }
    return winner;
  }

  /** Takes a model that has been recorded already. */
  admit(winner: Winner): void {
    this.#all.push(winner);
    this.#forgetUnwanted();
  }

  /** Whether a stack may still want the model of that name. */
  isWanted(name: string): boolean {
    return this.#stacks.some(({ members }) => members?.includes(name) ?? true);
  }

  async addStack(index: number, stack: Stack, { members, ...model }: FittedStack): Promise<void> {
    await this.#record(model, {
      name: nameOfStack(stack),
      learner: 'stack',
      search: index,
      params: { ...stack.params, method: stack.method, learner: stack.learner },
      members,
    });
    if (stack.method === 'sameRows') this.#recorder.warn(SAME_ROWS_WARNING);
  }

  /** Predictions are large, and are kept only while some stack may still take their model. */
  #forgetUnwanted(): void {
    const metric = metricOf(this.#run.experiment);
    const isWanted = (winner: Winner, { members, best = Infinity }: Partial<Stack>): boolean => {
      const named = this.#all.filter(({ name }) => members?.includes(name) ?? true);
      const ahead = named.filter((other) => compareScores(other, winner, metric) < 0);
      return named.includes(winner) && ahead.length < best;
    };
    for (const winner of this.#all) {
      if (this.#stacks.some((stack) => isWanted(winner, stack))) continue;
      winner.final = new Float64Array(0);
      winner.outOfFold = [];
    }
  }

  #record(
    { predictions, cautions, ...model }: FinishedModel,
    about: Pick<NewModel, 'name' | 'learner' | 'search' | 'params' | 'members'>,
  ): Promise<number> {
    for (const caution of cautions) this.#recorder.warn(`${about.name}: ${caution}`);
    return this.#recorder.addModel({ ...model, ...about });
  }
}
