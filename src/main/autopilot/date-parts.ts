import type { Experiment } from '../../shared/experiment.ts';
import type { DatePart } from '../../shared/steps/dates/calendar.ts';
import { planRecipe } from '../../shared/steps/plan.ts';
import { describeStep, resolveStep } from '../../shared/steps/registry.ts';
import type { ColumnSummary } from '../../shared/table.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { RecipeOrder } from '../recipe/row-steps.ts';
import type { Choice } from './set-up.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** A part says more than the date itself only if it comes round again within the table. */
const CYCLES: [DatePart, number][] = [
  ['month', 366 * DAY],
  ['dayOfYear', 366 * DAY],
  ['day', 62 * DAY],
  ['weekday', 8 * DAY],
  ['hour', DAY],
];

/** Adds the parts of each date input that the recipe has not taken apart itself. */
export function addDateParts(experiment: Experiment, { table, findTable }: RecipeOrder): Choice {
  const { recipe, ignore, target } = experiment;
  const source = table.dataset.columns;
  const planned = planRecipe(source, recipe, (name) => findTable(name).dataset.columns);
  const columns = planned.at(-1)?.after ?? source;
  const names = new Set(columns.map(({ name }) => name));
  const written = new Set(
    planned.flatMap(({ plan }) => plan?.writes ?? []).map(({ name }) => name),
  );

  const added = columns.flatMap(({ name, type }) => {
    if (type !== 'date' || name === target || ignore.includes(name)) return [];
    const summary = written.has(name) ? undefined : source.find((each) => each.name === name);
    const parts = partsOf(summary).filter((part) => !names.has(`${name}_${part}`));
    return parts.length > 0 ? { name, parts } : [];
  });
  const steps = added.map(({ name, parts }) =>
    resolveStep({ step: 'dateParts', columns: [name], parts }),
  );
  const place = recipe.findLastIndex(({ step }) => describeStep(step).kind !== 'fitted') + 1;
  return {
    experiment: { ...experiment, recipe: recipe.toSpliced(place, 0, ...steps) },
    decisions: added.map(
      ({ name, parts }) =>
        `Added the ${listed(parts).replace('dayOfYear', 'day of the year')} of ${quoted(name)}.`,
    ),
  };
}

/** Without a summary, all of them. */
function partsOf(summary: ColumnSummary | undefined): DatePart[] {
  if (!summary) return CYCLES.map(([part]) => part);
  const { min = 0, max = 0 } = summary;
  const hasTimes = min % DAY !== 0 || max % DAY !== 0;
  return CYCLES.filter(([part, cycle]) => max - min >= cycle && (part !== 'hour' || hasTimes)).map(
    ([part]) => part,
  );
}
