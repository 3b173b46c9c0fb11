import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { rank, type ModelSummary } from '../../shared/results.ts';
import { rowStepsOf } from '../../shared/steps/registry.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { RunOutline } from '../project/runs.ts';

export interface ChosenModel {
  run: RunOutline;
  model: ModelSummary;
}

/**
 * The named model, or else the best of those whose scores can be compared with the latest ones.
 * Of two that score alike, the later wins.
 */
export function chooseModel(runs: readonly RunOutline[], name?: string): ChosenModel {
  const all = runs.toReversed().flatMap((run) => run.models.map((model) => ({ run, model })));
  if (all.length === 0) throw new InputError('The project has no model yet. Train one first.');

  if (name !== undefined) {
    const named = all.find(({ model }) => model.name === name);
    if (named) return named;
    const known = all.map(({ model }) => model.name);
    throw new InputError(`The project has no model ${quoted(name)}. ${suggest(name, known)}`);
  }

  const latest = all[0].run;
  const candidates = all
    .filter(({ run }) => areComparable(run, latest))
    .map((chosen) => ({ chosen, train: chosen.model.train, validation: chosen.model.validation }));
  return rank(candidates, metricOf(latest.experiment))[0].chosen;
}

/**
 * Other row steps make another table. A column that has since been left out may have given the
 * target away, so its models go too.
 */
function areComparable(one: RunOutline, latest: RunOutline): boolean {
  return (
    latest.experiment.ignore.every((name) => one.experiment.ignore.includes(name)) &&
    one.dataset === latest.dataset &&
    isDeepStrictEqual(rowStepsOf(one.experiment.recipe), rowStepsOf(latest.experiment.recipe)) &&
    one.experiment.target === latest.experiment.target &&
    one.experiment.task === latest.experiment.task &&
    one.experiment.positive === latest.experiment.positive &&
    one.experiment.seed === latest.experiment.seed &&
    isDeepStrictEqual(one.experiment.split, latest.experiment.split)
  );
}
