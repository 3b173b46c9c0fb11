import { InputError } from '../../shared/errors.ts';
import { MOST_HEAT_MAP_COLUMNS, type HeatMapAnswer, type ViewOf } from '../../shared/explore.ts';
import { strengthOf, varies } from '../../shared/explore-columns.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import { correlate } from './pearson.ts';
import { findFeatures } from './ranking.ts';
import { requireMeasure } from './remarks.ts';
import type { Column, Scanner } from './scanner.ts';

/** More than this cannot be labelled in a small window. */
const USUAL_COLUMNS = 30;

export async function viewHeatMap(
  scanner: Scanner,
  { target, columns: names }: ViewOf<'heatmap'>,
  ignore: readonly string[],
): Promise<HeatMapAnswer> {
  const { columns, notes } = names
    ? { columns: namedColumns(scanner, names), notes: [] }
    : await chooseColumns(scanner, target, ignore);
  const matrix = columns.length > 0 ? await correlate(scanner, columns, columns.length) : [];

  const order = clusterOrder(matrix.map((row) => row.map(({ pearson }) => strengthOf(pearson))));
  const targetAt = columns.findIndex(({ name }) => name === target);
  order.sort((a, b) => Number(b === targetAt) - Number(a === targetAt));
  return {
    view: 'heatmap',
    columns: order.map((index) => columns[index].name),
    pearson: order.map((a) => order.map((b) => matrix[a][b].pearson)),
    rows: order.map((a) => order.map((b) => matrix[a][b].rows)),
    notes,
  };
}

function namedColumns(scanner: Scanner, names: string[]): Column[] {
  const columns = [...new Set(names)].map((name) => scanner.column(name));
  if (columns.length > MOST_HEAT_MAP_COLUMNS) {
    throw new InputError(
      `A heat map takes at most ${MOST_HEAT_MAP_COLUMNS} columns, not ` +
        `${formatCount(columns.length)}. Choose fewer.`,
    );
  }
  const text = columns.find(({ type }) => type === 'text');
  if (!text) return columns;
  throw new InputError(`${quoted(text.name)} is text, which has no correlation. Leave it out.`);
}

async function chooseColumns(
  scanner: Scanner,
  target: string | undefined,
  ignore: readonly string[],
): Promise<{ columns: Column[]; notes: string[] }> {
  const { features, notes } = findFeatures(scanner, target, ignore);
  const first = target === undefined ? [] : [requireMeasure(scanner, target, 'target')];
  let columns = [...first.filter(varies), ...features];
  if (columns.length <= USUAL_COLUMNS) return { columns, notes };

  let which = `the first ${USUAL_COLUMNS}`;
  if (columns[0].name === target) {
    const [withTarget] = await correlate(scanner, columns);
    const strengths = new Map(columns.map((own, at) => [own, strengthOf(withTarget[at].pearson)]));
    columns = columns.toSorted((a, b) => strengths.get(b)! - strengths.get(a)!);
    which = `the target and the ${USUAL_COLUMNS - 1} most correlated with it`;
  }
  return {
    columns: columns.slice(0, USUAL_COLUMNS),
    notes: [`Of ${formatCount(columns.length)} columns, these are ${which}.`, ...notes],
  };
}

/** Joins the two most alike clusters, by their mean likeness, until one is left. */
function clusterOrder(likeness: number[][]): number[] {
  const clusters = likeness.map((_, index) => [index]);
  const between = (a: number[], b: number[]): number =>
    a.reduce((sum, i) => b.reduce((inner, j) => inner + likeness[i][j], sum), 0) /
    (a.length * b.length);
  while (clusters.length > 1) {
    let best = { a: 0, b: 1, mean: -Infinity };
    for (let a = 0; a < clusters.length; a++) {
      for (let b = a + 1; b < clusters.length; b++) {
        const mean = between(clusters[a], clusters[b]);
        if (mean > best.mean) best = { a, b, mean };
      }
    }
    clusters[best.a].push(...clusters.splice(best.b, 1)[0]);
  }
  return clusters[0] ?? [];
}
