import type { sample as description } from '../../../shared/steps/table/rows.ts';
import { mix } from '../../../shared/random.ts';
import type { RowStep } from '../row-step.ts';

const ROUNDS = 6;

/** A row stays if a seeded shuffle of the table puts it near the front, so the size is exact. */
export const sample: RowStep<typeof description> = (
  { count, firstRow, tableRows },
  { by, share, rows, seed },
) => {
  const wanted = by === 'rows' ? rows : Math.max(1, Math.round(share * tableRows));
  const placeOf = shuffle(tableRows, seed);
  return { keep: new Uint8Array(count).map((_, row) => Number(placeOf(firstRow + row) < wanted)) };
};

/** A Feistel network, repeated until it lands within the size, which needs no table of rows. */
function shuffle(size: number, seed: number): (index: number) => number {
  const half = 2 ** Math.max(1, Math.ceil(Math.log2(size) / 2));
  const keys = Array.from({ length: ROUNDS }, (_, round) => mix(mix(seed, 0), round));
  return (index) => {
    let place = index;
    do {
      let left = Math.floor(place / half);
      let right = place % half;
      for (const key of keys) {
        const next = left ^ (mix(key, right) & (half - 1));
        left = right;
        right = next;
      }
      place = left * half + right;
    } while (place >= size);
    return place;
  };
}
