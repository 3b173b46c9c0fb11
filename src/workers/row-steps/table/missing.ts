import type { dropMissing as description } from '../../../shared/steps/table/rows.ts';
import { gapsOf } from '../../table/select.ts';
import type { RowStep } from '../row-step.ts';

export const dropMissing: RowStep<typeof description> = ({ count, columns }, { when }) => {
  const gaps = new Int32Array(count);
  for (const column of columns) {
    const own = gapsOf(column);
    for (let row = 0; row < count; row++) gaps[row] += own[row];
  }
  const tooMany = when === 'any' ? 1 : columns.length;
  const keep = new Uint8Array(count);
  for (let row = 0; row < count; row++) keep[row] = Number(gaps[row] < tooMany);
  return { keep };
};
