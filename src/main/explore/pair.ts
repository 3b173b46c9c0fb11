import type { Axis, Correlation, PairAnswer, ViewOf } from '../../shared/explore.ts';
import { orient } from '../../shared/explore-columns.ts';
import { countGroups } from '../../shared/explore-groups.ts';
import type { RowSample } from '../../workers/explore/sample.ts';
import { axisOf, surveyColumns } from './axes.ts';
import { summariseCells } from './cells.ts';
import { planPair } from './pair-plan.ts';
import { correlate } from './pearson.ts';
import { estimated } from './remarks.ts';
import { sampledRowsOf, type Column, type Scanner } from './scanner.ts';

/** One column against another. `categorical` names the columns of numbers that are labels. */
export async function viewPair(
  scanner: Scanner,
  view: ViewOf<'pair'>,
  categorical: readonly string[],
): Promise<PairAnswer> {
  const columns = orient(scanner.column(view.x), scanner.column(view.y));
  const { sample, surveys } = await surveyColumns(scanner, columns);
  const [x, y] = columns.map((column, index) => ({
    column,
    survey: surveys[index],
    isCategory: column.type === 'text' || categorical.includes(column.name),
  }));
  const { chart, charts, groupings } = planPair(x, y, view);
  const { figures, rows, texts, notes } = await summariseCells(scanner, columns, groupings);
  const axes = groupings.map((grouping, index) => axisOf(columns[index], grouping, texts[index]));

  const correlation = await correlationOf(scanner, columns, sample);
  const sampledRows = correlation || chart === 'boxes' ? sampledRowsOf(sample) : null;
  const boxesAre = correlation ? 'The boxes and Spearman are' : 'The boxes are';
  notes.unshift(
    ...estimated(chart === 'boxes' ? boxesAre : 'Spearman is', sampledRows, scanner.rows),
  );
  const basics = { view: 'pair' as const, charts, rows, correlation, sampledRows, notes };

  if (chart === 'density' || chart === 'counts') {
    const height = countGroups(groupings[1]);
    const all = axes[0].labels.map((_, a) =>
      axes[1].labels.map((_, b) => figures.get(a * height + b)?.rows ?? 0),
    );
    const across = arrange(axes[0], (a) => sum(all[a]));
    const up = arrange(axes[1], (b) => sum(all.map((counts) => counts[b])));
    const counts = across.order.map((a) => up.order.map((b) => all[a][b]));
    return { ...basics, chart, x: across.axis, y: up.axis, counts };
  }

  const boxes =
    chart === 'boxes'
      ? await scanner.run('findBoxes', sample.rows, () => ({ sample, grouping: groupings[0] }))
      : [];
  const { axis, order } = arrange(
    axes[0],
    (group) => figures.get(group)?.rows ?? 0,
    (group) => Number((boxes[group]?.median ?? figures.get(group)!.mean).toPrecision(10)),
  );
  const groups = order.map((group) => {
    const own = figures.get(group);
    return own ? { ...own, box: boxes[group] ?? null } : null;
  });
  return { ...basics, chart, x: axis, y: { name: y.column.name, type: y.column.type }, groups };
}

async function correlationOf(
  scanner: Scanner,
  columns: Column[],
  sample: RowSample,
): Promise<Correlation | null> {
  if (columns.some(({ type }) => type === 'text')) return null;
  const [[, pearson]] = await correlate(scanner, columns);
  const [spearman] = await scanner.run('correlateRanks', sample.values.length, () => {
    return { sample, columns: [1] };
  });
  return { ...pearson, spearman };
}

/**
 * The groups to show. Bins all stay, as a gap means something. Text has no order of its own, so it
 * goes from the highest down. The group of all other values comes last, if it has rows.
 */
function arrange(
  axis: Axis,
  rowsOf: (group: number) => number,
  heightOf = rowsOf,
): { axis: Axis; order: number[] } {
  const { labels, bins, type } = axis;
  const order = [...labels.keys()].filter((group) => bins || rowsOf(group) > 0);
  const isOthers = (group: number): number => Number(group === labels.length - 1);
  if (type === 'text') {
    order.sort(
      (a, b) =>
        isOthers(a) - isOthers(b) || heightOf(b) - heightOf(a) || (labels[a] < labels[b] ? -1 : 1),
    );
  }
  return { axis: { ...axis, labels: order.map((group) => labels[group]) }, order };
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
