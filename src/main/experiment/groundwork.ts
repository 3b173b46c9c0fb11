import type { Step } from '../../shared/steps/description.ts';
import type { ModelInput } from '../../workers/model/inputs.ts';
import type { Fitting } from '../../workers/recipe/fitting.ts';
import type { Job } from '../scheduler/job.ts';
import { WORK_PER_FITTED_CELL } from './fittings.ts';
import type { PreparedRun } from './prepare.ts';
import { SharedBins } from './shared-bins.ts';

/** The run's fitted steps, followed by those of a search. */
export type Variant = Pick<PreparedRun, 'fittings' | 'widths' | 'chosenInputs'>;

/** What is worked out once for all of a run's fits. */
export class Groundwork {
  readonly bins: SharedBins;
  readonly #job: Job;
  readonly #run: PreparedRun;
  readonly #inputs = new Map<Fitting | Fitting[], Promise<ModelInput[]>>();
  readonly #variants = new Map<string, Variant>();

  constructor(job: Job, run: PreparedRun) {
    this.bins = new SharedBins(job, run);
    this.#job = job;
    this.#run = run;
    this.#variants.set('[]', run);
  }

  /** The steps must have been fitted. */
  variantWith(steps: readonly Step[]): Variant {
    return this.#variants.get(JSON.stringify(steps))!;
  }

  async fitSteps(steps: Step[], job = this.#job): Promise<void> {
    const key = JSON.stringify(steps);
    if (this.#variants.has(key)) return;
    const { frame, fittings } = this.#run;
    const [final, ...folds] = await Promise.all(
      [fittings.final, ...fittings.folds].map((fitting) => this.extend(fitting, steps, job)),
    );
    const counting = { label: 'Measuring the inputs', family: 'data', work: 0 };
    const input = { frame, fitting: final };
    const widths = await job.add({ task: 'countColumns', input, ...counting });
    if (!this.#variants.has(key)) this.#variants.set(key, { fittings: { final, folds }, widths });
  }

  async extend(fitting: Fitting, steps: Step[], job = this.#job): Promise<Fitting> {
    if (steps.length === 0) return fitting;
    const { frame, rows, experiment } = this.#run;
    const own = await job.add({
      task: 'extendFitting',
      input: { frame, fitting, steps, target: experiment.target, seed: experiment.seed },
      label: 'Fitting a search’s own steps',
      family: 'data',
      work: rows.train * frame.inputs.length * steps.length * WORK_PER_FITTED_CELL,
      memory: rows.train * 64,
    });
    return { ...fitting, recipe: [...fitting.recipe, ...own] };
  }

  /** For the models of a fitting, or the bags of some folds. It can be asked for ahead of them. */
  describeInputs(fitting: Fitting, bagged: Fitting[] = []): Promise<ModelInput[]> {
    const { frame, rows } = this.#run;
    const key = bagged.some(({ recipe }) => recipe.length > 0) ? bagged : fitting;
    const inputs =
      this.#inputs.get(key) ??
      this.#job.add({
        task: 'describeFitting',
        input: { frame, fitting, folds: bagged },
        label: 'Measuring the inputs',
        family: 'data',
        work: rows.train * frame.inputs.length * 3,
      });
    this.#inputs.set(key, inputs);
    return inputs;
  }
}
