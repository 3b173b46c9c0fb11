import type { RankingAnswer, ViewOf } from '../../shared/explore.ts';
import { strengthOf, varies } from '../../shared/explore-columns.ts';
import { correlate } from './pearson.ts';
import { columnsLeftOut, estimated, requireTarget } from './remarks.ts';
import { sampledRowsOf, type Column, type Scanner } from './scanner.ts';

/** A task ranks about this many cells, so that a newer request never waits long. */
const CELLS_PER_TASK = 1_000_000;
/** Sorting a cell costs about as much as reading this many. */
const SORTING_COST = 8;

/** The columns, other than the target, that can have a correlation; and what became of the rest. */
export function findFeatures(
  scanner: Scanner,
  target: string | undefined,
  ignore: readonly string[],
): { features: Column[]; notes: string[] } {
  const ignored = new Set(ignore);
  const kindOf = (column: Column): string => {
    if (ignored.has(column.name)) return 'ignored';
    if (column.type === 'text' && column.missing < scanner.rows) return 'text';
    return varies(column) ? 'features' : 'constant or empty';
  };
  const others = scanner.columns.filter(({ name }) => name !== target);
  const { features = [], ...leftOut } = Object.groupBy(others, kindOf);
  const notes = Object.entries(leftOut).flatMap(([why, own = []]) => columnsLeftOut(own, why));
  return { features, notes };
}

export async function viewRanking(
  scanner: Scanner,
  { target }: ViewOf<'ranking'>,
  ignore: readonly string[],
): Promise<RankingAnswer> {
  const { features, notes } = findFeatures(scanner, target, ignore);
  const coded = requireTarget(scanner, target);
  const columns = [coded.column, ...features];
  const [[, ...pearsons]] = await correlate(scanner, columns);

  const sample = await scanner.sample(columns);
  const size = Math.ceil(CELLS_PER_TASK / sample.rows);
  const batches = Map.groupBy([...columns.keys()].slice(1), (_, at) => Math.floor(at / size));
  const spearmans: (number | null)[] = [];
  await scanner.each(
    batches.values(),
    (batch) =>
      scanner.run('correlateRanks', batch.length * sample.rows * SORTING_COST, () => {
        return { sample, columns: batch };
      }),
    (found) => spearmans.push(...found),
  );

  const sampledRows = sampledRowsOf(sample);
  return {
    view: 'ranking',
    target,
    features: features
      .map(({ name }, index) => ({ name, ...pearsons[index], spearman: spearmans[index] }))
      .sort((a, b) => strengthOf(b.pearson) - strengthOf(a.pearson)),
    sampledRows,
    notes: [...coded.notes, ...estimated('Spearman is', sampledRows, scanner.rows), ...notes],
  };
}
