import type { ParameterValue } from '../../shared/parameters.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { Draft } from '../state/draft.svelte.ts';

/** Edits the draft's list of steps. */
export class Recipe {
  readonly #draft: Draft;
  readonly steps: Step[] = $derived.by(() => this.#draft.experiment.recipe);

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  add(step: string): void {
    this.#save([...this.steps, { step }]);
  }

  remove(index: number): void {
    this.#save(this.steps.toSpliced(index, 1));
  }

  move(from: number, to: number): void {
    if (to < 0 || to >= this.steps.length) return;
    this.#save(this.steps.toSpliced(from, 1).toSpliced(to, 0, this.steps[from]));
  }

  /** Without a value, the parameter goes back to its default. */
  set(index: number, parameter: string, value: ParameterValue | undefined): void {
    const entries = Object.entries(this.steps[index]).filter(([name]) => name !== parameter);
    if (value !== undefined) entries.push([parameter, value]);
    this.#save(this.steps.with(index, Object.fromEntries(entries) as Step));
  }

  #save(recipe: Step[]): void {
    this.#draft.update({ recipe });
  }
}
