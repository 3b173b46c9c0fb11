import type { dropMissing as description } from '../../../shared/steps/table/rows.ts';
import type { RowStep } from '../row-step.ts';

export const dropMissing: RowStep<typeof description> = ({ count, columns }, { when }) => {
  const gaps = new Int32Array(count);
  for (const column of columns) {
    if (column.kind === 'text') {
      for (let row = 0, { codes } = column; row < count; row++) gaps[row] += codes[row] >>> 31;
    } else {
      const { values } = column;
      for (let row = 0; row < count; row++) gaps[row] += Number(Number.isNaN(values[row]));
    }
  }
  const tooMany = when === 'any' ? 1 : columns.length;
  const keep = new Uint8Array(count);
  for (let row = 0; row < count; row++) keep[row] = Number(gaps[row] < tooMany);
  return { keep };
};
