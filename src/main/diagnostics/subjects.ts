import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../shared/errors.ts';
import { rowStepsOf } from '../../shared/steps/registry.ts';
import { quoted } from '../../shared/wording.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';

const ROW_FILTERS = ['filter', 'dropMissing', 'dropDuplicates', 'sample'];

/** The models with their runs. They must predict the same thing. */
export function findSubjects(project: ProjectFile, ids: readonly number[]): ChosenModel[] {
  const all = project.runs.outlines().flatMap((run) => run.models.map((model) => ({ run, model })));
  const subjects = [...new Set(ids)].map((id) => {
    const found = all.find(({ model }) => model.id === id);
    if (!found) throw new InputError(`The project has no model ${id}.`);
    return found;
  });
  const goals = subjects.map(({ run: { experiment, classes } }) => {
    return `${quoted(experiment.target)} as ${classes ? 'a class' : 'a number'}`;
  });
  const odd = goals.findIndex((goal) => goal !== goals[0]);
  if (odd < 0) return subjects;
  throw new InputError(
    `${quoted(subjects[0].model.name)} predicts ${goals[0]}, and ` +
      `${quoted(subjects[odd].model.name)} ${goals[odd]}, so they cannot be compared.`,
  );
}

/** Where the models' held-out rows are not the same ones. */
export function warnAboutSplits(subjects: readonly ChosenModel[]): string[] {
  const splitOf = ({ dataset, experiment: { recipe, split, seed } }: RunOutline): unknown[] => [
    dataset,
    rowStepsOf(recipe).filter(({ step }) => ROW_FILTERS.includes(step)),
    split,
    seed,
  ];
  const [{ run: first }] = subjects;
  const other = subjects.find(
    ({ run }) => !isDeepStrictEqual([splitOf(run), run.rows], [splitOf(first), first.rows]),
  );
  if (!other) return [];
  return [
    `${first.name} and ${other.run.name} differ in their rows or in how those were split, so some ` +
      'of the difference between their models comes from the rows that they are scored on.',
  ];
}
