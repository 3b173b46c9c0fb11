import { NO_CODE, PLAIN_UNROUNDED, UNROUNDED } from '../../kernels/table-layout.ts';
import type { ColumnCells } from './column-cells.ts';
import type { Workspace } from './workspace.ts';

/**
 * Reads `[-]digits[mark digits][e[±]digits]` from the column that the workspace has loaded, into
 * its values. Other cells get the code UNREAD, and its tally says how many are of each kind.
 */
export function readPlainNumbers(cells: ColumnCells, mark: number, workspace: Workspace): void {
  const { codes, values, powers, tally, kernels } = workspace;
  kernels.readNumbers(workspace.address, mark, powers.byteOffset, tally.fill(0).byteOffset);
  for (let row = 0, left = tally[2 * PLAIN_UNROUNDED]; left > 0; row++) {
    if (codes[row] !== UNROUNDED) continue;
    const text = cells.bytes.toString('latin1', cells.starts[row], cells.ends[row]);
    values[row] = Number(text.replace(',', '.'));
    codes[row] = NO_CODE;
    left--;
  }
}
