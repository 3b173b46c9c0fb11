import type { Draft } from '../state/draft.svelte.ts';
import { describeBreak } from '../state/recipe-columns.ts';
import { Previewing } from './previewing.svelte.ts';
import { Recipe } from './recipe.svelte.ts';
import { Suggesting } from './suggesting.svelte.ts';

/** The state of the Prepare screen. */
export class Preparing {
  readonly draft: Draft;
  readonly recipe: Recipe;
  readonly previewing: Previewing;
  readonly suggesting: Suggesting;
  tab = $state('recipe');

  /** As the draft knows it, or else as the preview of this very draft has found on its rows. */
  readonly brokenStep: string | null = $derived.by(() => {
    const { planned, brokenStep } = this.draft;
    const { preview, draftKey } = this.previewing;
    if (brokenStep || preview?.draftKey !== draftKey) return brokenStep;
    return describeBreak(planned.map((step) => ({ ...step, ...preview.steps[step.index] })));
  });

  constructor(draft: Draft) {
    this.draft = draft;
    this.recipe = new Recipe(draft);
    this.previewing = new Previewing(draft, this.recipe);
    this.suggesting = new Suggesting(draft, this.recipe, this.previewing);
  }

  showBrokenStep(): void {
    const broken = this.recipe.steps.find((step) => this.previewing.reportOf(step).error !== null);
    if (broken) this.recipe.select(broken.id);
    this.tab = 'recipe';
  }
}
