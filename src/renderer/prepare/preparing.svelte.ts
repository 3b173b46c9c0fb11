import type { Draft } from '../state/draft.svelte.ts';
import { Previewing } from './previewing.svelte.ts';
import { Recipe } from './recipe.svelte.ts';
import { Suggesting } from './suggesting.svelte.ts';

/** The state of the Prepare screen. */
export class Preparing {
  readonly draft: Draft;
  readonly recipe: Recipe;
  readonly previewing: Previewing;
  readonly suggesting: Suggesting;
  tab = $state<'recipe' | 'explore'>('recipe');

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
