import { InputError } from '../../shared/errors.ts';
import type { RowPrediction, WhatIfField, WhatIfForm } from '../../shared/predict/results.ts';
import { listed, quoted, suggest } from '../../shared/wording.ts';
import { habitsOf } from '../predict/habits.ts';
import {
  checkClasses,
  openModel,
  questionFor,
  settleLevel,
  type UsableModel,
} from '../predict/usable-model.ts';
import { fieldsOf } from '../predict/what-if-fields.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';

export async function describeForm(
  core: Core,
  { model }: Checked<'prediction.form'>,
): Promise<WhatIfForm> {
  const usable = openModel(core.requireProject(), model);
  const outline = await core.scheduler.quick('predict.outline', { model: usable.shared });
  const { target } = usable.run.experiment;
  return { model: usable.model.name, target, fields: fieldsOf(usable, outline) };
}

export async function predictRow(
  core: Core,
  { model: name, values: given, interval }: Checked<'prediction.row'>,
): Promise<RowPrediction> {
  const usable = openModel(core.requireProject(), name);
  const { run, model, shared, trainedOn, checks, threshold } = usable;
  const outline = await core.scheduler.quick('predict.outline', { model: shared });
  checkClasses(usable, outline);
  const fields = fieldsOf(usable, outline);
  const texts = new Map(given.map(({ name, text }) => [name, text]));
  const { level, warnings } = settleLevel(usable, outline, interval);
  warnings.push(...checkNames([...texts.keys()], fields, usable));

  const habits = habitsOf(trainedOn, outline);
  const typed = [
    ...fields.map(({ name, type, typical }) => ({ name, type, text: texts.get(name) ?? typical })),
    ...checks.columns.flatMap(({ name, type }) => {
      const text = texts.get(name);
      return text === undefined ? [] : { name, type, text };
    }),
  ];
  const { cells, notes } = await core.scheduler.quick('predict.row', {
    model: shared,
    question: questionFor(usable, interval),
    cells: typed.map((cell) => ({ ...cell, habit: habits.get(cell.name) })),
    missing: trainedOn.options.missing,
  });

  const [prediction, ...figures] = cells as [RowPrediction['prediction'], ...number[]];
  const classes = prediction === null ? null : run.classes;
  return {
    model: model.name,
    target: run.experiment.target,
    values: typed
      .slice(0, fields.length)
      .map(({ name, text }) => ({ name, text, isGiven: texts.has(name) })),
    prediction,
    probabilities: classes?.map((label, code) => ({ label, probability: figures[code] })) ?? null,
    interval:
      level === null || prediction === null
        ? null
        : { level, lower: figures[0], upper: figures[1] },
    threshold,
    notes,
    warnings,
  };
}

/** Refuses a name that the training table lacks, and warns of those that can change nothing. */
function checkNames(
  names: string[],
  fields: WhatIfField[],
  { trainedOn, model }: UsableModel,
): string[] {
  const needed = new Set(fields.map(({ name }) => name));
  const known = new Set(trainedOn.columns.map(({ name }) => name));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new InputError(
      `${model.name} takes no column ${quoted(unknown)}. ${suggest(unknown, [...needed])}`,
    );
  }
  const unused = names.filter((name) => !needed.has(name)).map(quoted);
  return unused.length > 0 ? [`${model.name} makes no use of ${listed(unused)}.`] : [];
}
