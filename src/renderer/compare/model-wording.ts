import type { Board, Standing } from '../../shared/compare/board.ts';
import { isConstant } from '../../shared/compare/simplicity.ts';
import { formatCorrelation } from '../../shared/explore-wording.ts';
import { metricNames } from '../../shared/metrics.ts';
import type { ModelSummary, Run } from '../../shared/results.ts';
import { isBlend, type Stack } from '../../shared/stack.ts';
import { familyOf } from '../components/families.ts';
import { formatBrief, formatShare } from '../components/format.ts';
import type { Part } from '../components/run-wording.ts';
import { tellingValues, type ShownValue } from '../components/settings.ts';
import { detailValues } from '../results/details.ts';
import type { TableRows } from '../saving/table-cells.ts';

/** One metric on each part, every metric on one part, or the settings. */
export type BoardView = 'scores' | Part | 'settings';

const BLEND_LABELS = { blend: 'Weighted blend', greedy: 'Greedy blend' };

export function stackOf({ experiment }: Run, model: ModelSummary): Stack | undefined {
  return model.learner === 'stack' ? experiment.stack.at(model.search) : undefined;
}

/** What kind of model it is: its learner and its bands, or a stack's meta-learner and method. */
export function describeKind(run: Run, model: ModelSummary): string {
  const stack = stackOf(run, model);
  if (stack) {
    const { learner, method, share } = stack;
    const rows = {
      outOfFold: 'out of fold',
      heldBack: `on ${formatShare(share)} held back`,
      sameRows: 'on the same rows',
    };
    return `${isBlend(learner) ? BLEND_LABELS[learner] : familyOf(learner).label}, ${rows[method]}`;
  }
  if (isConstant(model)) return 'The same for every row';
  const { label } = familyOf(model.learner);
  const bands = run.experiment.learners.at(model.search)?.bands;
  if (!bands) return label;
  const edges = bands.quantiles.length;
  return `${label}, ${edges + 1} bands${bands.method === 'binary' ? ' by binary models' : ''}`;
}

/** Its setting, and the size of what was fitted. */
export function valuesOf({ experiment }: Run, model: ModelSummary): ShownValue[] {
  return [...tellingValues(model, experiment), ...detailValues(model.details)];
}

/** The heaviest first. A meta-learner has no weights as such, so `help` says what stands for them. */
export function weightsOf(run: Run, model: ModelSummary): ShownValue[] {
  const isMixed = isBlend(stackOf(run, model)?.learner ?? 'blend');
  const isShare = !isMixed && run.classes !== null;
  const help = isMixed
    ? 'This member’s weight in the blend.'
    : isShare
      ? 'This member’s share of what moves the stack’s probabilities.'
      : 'How far the stack’s prediction moves, on average, when this member’s moves by 1.';
  return model.members
    .toSorted((a, b) => b.weight - a.weight)
    .map(({ name, weight }) => ({
      label: name,
      help,
      value: isShare ? formatShare(weight) : `×${formatCorrelation(weight, 2).replace('-', '−')}`,
    }));
}

export function formatGap(gap: number): string {
  const size = formatBrief(Number(Math.abs(gap).toPrecision(3)));
  return `${gap < 0 ? '−' : '+'}${size}`;
}

export function describeBehind({ verdict, behind }: Standing): string | undefined {
  if (!behind) return undefined;
  const [by, margin] = [behind.by, behind.margin].map(formatBrief);
  return verdict === 'tie'
    ? `It trails the best by ${by}, and chance would explain up to ${margin}.`
    : `It trails the best by ${by}, and chance would explain only ${margin}.`;
}

/** The leaderboard's other views, to be saved. */
export function viewTable(
  { cohorts }: Board,
  runs: readonly Run[],
  view: Exclude<BoardView, 'scores'>,
): TableRows {
  const byId = new Map(runs.flatMap((run) => run.models.map((model) => [model.id, model])));
  const rows = cohorts.flatMap(({ standings }, place) =>
    standings.flatMap(({ model: id, runName }) => {
      const model = byId.get(id);
      if (!model) return [];
      const weights = model.members.map(
        ({ name, weight }) => [`weight of ${name}`, weight] as const,
      );
      const values =
        view === 'settings'
          ? [...Object.entries(model.params), ...weights]
          : metricNames.map((name) => [name, model[view]?.[name]] as const);
      const given = values.filter(([, value]) => value !== undefined);
      return [{ start: [place + 1, model.name, runName, model.learner], values: new Map(given) }];
    }),
  );
  const names = [...new Set(rows.flatMap(({ values }) => [...values.keys()]))];
  return [
    ['cohort', 'model', 'run', 'kind', ...names],
    ...rows.map(({ start, values }) => [...start, ...names.map((name) => values.get(name))]),
  ];
}
