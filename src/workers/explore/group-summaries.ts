import { countGroups, type Grouping } from '../../shared/explore-groups.ts';
import { decodeColumn } from '../table/codec.ts';
import { keyOfText } from '../table/value-counts.ts';
import { groupsOf, valuesOf, type ExploredChunk } from './values.ts';

export interface GroupSummaries {
  /** Rows with a value in every column, whether or not they lie in a cell. */
  complete: number;
  /** For each grouping by text, the text of those keys that the chunk has. */
  texts: Map<number, string>[];
  /** The cells that have rows, numbered with the last grouping running fastest. */
  cell: Float64Array;
  rows: Float64Array;
  /** Null unless a column is measured. */
  figures: Record<'mean' | 'variance' | 'min' | 'max', Float64Array> | null;
}

/**
 * The chunk has a column for each grouping, and may have one more to measure. Arquero is given two
 * columns under fixed names, so nothing of the user's reaches its expression compiler.
 */
export async function summariseGroups(input: {
  chunk: ExploredChunk;
  groupings: Grouping[];
}): Promise<GroupSummaries> {
  const { chunk, groupings } = input;
  const columns = chunk.columns.map((blob) => decodeColumn(blob, chunk.rows));
  const values = columns.map((column, at) => valuesOf(column, chunk.positives?.[at]));
  const measured = values.at(groupings.length);

  const cells = new Int32Array(chunk.rows);
  groupings.forEach((grouping, column) => {
    const groups = groupsOf(values[column], grouping);
    const count = countGroups(grouping);
    for (let row = 0; row < cells.length; row++) {
      cells[row] = cells[row] < 0 || groups[row] < 0 ? -1 : cells[row] * count + groups[row];
    }
  });

  let complete = 0;
  let kept = 0;
  for (let row = 0; row < cells.length; row++) {
    let column = 0;
    while (column < values.length && !Number.isNaN(values[column][row])) column++;
    if (column < values.length) continue;
    complete++;
    if (cells[row] < 0) continue;
    if (measured) measured[kept] = measured[row];
    cells[kept++] = cells[row];
  }

  const texts = groupings.map((grouping, place) => {
    const column = columns[place];
    const keys = new Set('keys' in grouping ? grouping.keys : []);
    const entries = column.kind === 'text' ? column.dictionary : [];
    const wanted = entries.filter((text) => keys.has(keyOfText(text)));
    return new Map(wanted.map((text) => [keyOfText(text), text]));
  });
  const summaries = await rollUp(cells.subarray(0, kept), measured?.subarray(0, kept));
  return { complete, texts, ...summaries };
}

async function rollUp(
  cell: Int32Array,
  value?: Float64Array,
): Promise<Pick<GroupSummaries, 'cell' | 'rows' | 'figures'>> {
  if (cell.length === 0) {
    return { cell: new Float64Array(), rows: new Float64Array(), figures: null };
  }
  // Loading it takes 0.15 s, which a thread that never explores should not spend.
  const { op, table } = await import('arquero');
  const summary = table(value ? { cell, value } : { cell })
    .groupby('cell')
    .rollup({
      rows: op.count(),
      ...(value && {
        mean: op.mean('value'),
        variance: op.variancep('value'),
        min: op.min('value'),
        max: op.max('value'),
      }),
    });
  // A single row has no variance in Arquero.
  const read = (name: string): Float64Array =>
    Float64Array.from(summary.array(name) as (number | undefined)[], (figure) => figure ?? 0);
  return {
    cell: read('cell'),
    rows: read('rows'),
    figures: value
      ? { mean: read('mean'), variance: read('variance'), min: read('min'), max: read('max') }
      : null,
  };
}
