import type { Suggestion } from '../../shared/suggestions.ts';
import { suggestFor } from '../recipe/suggestions.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { recipeOrderOf } from './inputs.ts';

export function suggestRecipe(
  core: Core,
  { experiment }: Checked<'recipe.suggest'>,
): Promise<Suggestion[]> {
  const order = recipeOrderOf(core.requireProject(), experiment);
  return suggestFor(core.scheduler.sideJob(), order, experiment, core.preparations.samples);
}
