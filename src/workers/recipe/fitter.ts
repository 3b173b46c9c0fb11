import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import { describeStep, resolveStep } from '../../shared/steps/registry.ts';
import type { Feature } from '../frame/feature.ts';
import { NamedColumns } from './named-columns.ts';
import { implementations, type FittedRecipe } from './recipe.ts';
import type { Sieve, Training } from './step.ts';

export interface StepFit {
  /** It had no column left to work on. */
  isSkipped: boolean;
  /** What it passed over. */
  warnings: string[];
  /** What it learned. */
  findings: string[];
  sieve: Sieve | null;
}

/** Fits steps one after another. Each learns from the features and rows that the last one left. */
export class RecipeFitter {
  readonly recipe: FittedRecipe = [];
  features: readonly Feature[];
  training: Training;
  readonly #named = new NamedColumns();
  readonly #needsColumns: boolean;

  constructor(inputs: readonly Feature[], training: Training, { needsColumns = true } = {}) {
    this.#needsColumns = needsColumns;
    this.features = inputs;
    this.training = training;
  }

  /** A step that throws has changed nothing. */
  add(given: Step): StepFit {
    const { features, training } = this;
    const { target } = training;
    const resolved = resolveStep(given);
    const name = resolved.step as FittedStepName;
    const implementation = implementations[name];
    const offered = implementation.takesTarget && target ? [...features, target] : features;
    const known = offered.map((feature) => feature.name);
    const { step, notes: warnings } = this.#named.settle(resolved, known, target?.name);
    if (!step) return { isSkipped: true, warnings, findings: [], sieve: null };
    if (training.rows.length === 0) throw new InputError('There is no row to learn from.');

    const state = implementation.fit(features, training, step);
    const view = implementation.fitView?.(features, training, step, state);
    const made = implementation.apply(features, state, view);
    if (made.length === 0 && this.#needsColumns) {
      throw new InputError('It would leave no column to learn from.');
    }
    const sieve = implementation.sieve?.(features, state, target) ?? null;
    const rows = sieve?.keep(training.rows) ?? training.rows;
    if (rows.length < Math.min(2, training.rows.length)) {
      throw new InputError('It would leave too few rows. Use a larger factor, or fewer columns.');
    }

    this.#named.record(features, made, name);
    this.recipe.push({ step: name, state, view });
    this.features = made;
    this.training = { ...training, rows };
    const findings = implementation.describe?.(features, state) ?? [];
    return { isSkipped: false, warnings, findings, sieve };
  }

  /** As `add`, with the step's title before any refusal. */
  addTitled(step: Step, title = describeStep(step.step).label): StepFit {
    try {
      return this.add(step);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${title}: ${error.message}`);
    }
  }
}

/** For a learner's own steps. If they leave no column, it learns a constant. */
export function fitRecipe(
  steps: readonly Step[],
  inputs: readonly Feature[],
  training: Training,
): FittedRecipe {
  const fitter = new RecipeFitter(inputs, training, { needsColumns: false });
  for (const step of steps) fitter.addTitled(step);
  return fitter.recipe;
}
