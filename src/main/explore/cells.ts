import type { GroupFigures } from '../../shared/explore.ts';
import type { Grouping } from '../../shared/explore-groups.ts';
import { deviationOf, mergeMoments, type Moments } from '../../shared/explore-moments.ts';
import { INCOMPLETE, rowsLeftOut } from './remarks.ts';
import type { Column, Scanner } from './scanner.ts';

export interface Cells {
  /** Those that have rows, numbered with the last grouping running fastest. */
  figures: Map<number, GroupFigures>;
  /** In all the cells together. */
  rows: number;
  /** For each grouping, the text that its keys stand for. */
  texts: Map<number, string>[];
  notes: string[];
}

/**
 * Divides all the rows by a grouping for each of the first columns. If there is one more column it
 * is measured in each cell; otherwise only the figures' `rows` mean anything.
 */
export async function summariseCells(
  scanner: Scanner,
  columns: Column[],
  groupings: Grouping[],
): Promise<Cells> {
  const totals = new Map<number, { moments: Moments; min: number; max: number }>();
  const texts = groupings.map(() => new Map<number, string>());
  let complete = 0;
  let rows = 0;
  await scanner.scan(
    'summariseGroups',
    columns,
    (chunk) => ({ chunk, groupings }),
    (part) => {
      complete += part.complete;
      part.texts.forEach((found, at) => found.forEach((text, key) => texts[at].set(key, text)));
      part.cell.forEach((cell, at) => {
        const { mean, variance, min, max } = part.figures ?? {};
        const count = part.rows[at];
        const squares = (variance?.[at] ?? 0) * count;
        const moments = { rows: count, mean: mean?.[at] ?? 0, squares, cubes: 0 };
        const earlier = totals.get(cell);
        rows += count;
        totals.set(cell, {
          moments: earlier ? mergeMoments(earlier.moments, moments) : moments,
          min: Math.min(earlier?.min ?? Infinity, min?.[at] ?? 0),
          max: Math.max(earlier?.max ?? -Infinity, max?.[at] ?? 0),
        });
      });
    },
  );

  const figures = new Map<number, GroupFigures>();
  for (const [cell, { moments, min, max }] of [...totals].sort(([a], [b]) => a - b)) {
    const deviation = deviationOf(moments);
    figures.set(cell, { rows: moments.rows, mean: moments.mean, deviation, min, max });
  }
  const notes = [
    ...rowsLeftOut(scanner.rows - complete, INCOMPLETE),
    ...rowsLeftOut(complete - rows, 'beyond the axes'),
  ];
  return { figures, rows, texts, notes };
}
