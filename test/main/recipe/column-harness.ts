import type { Step } from '../../../src/shared/steps/description.ts';
import type { Cell, ColumnType } from '../../../src/shared/table.ts';
import { RecipeHarness } from './recipe-harness.ts';

export class ColumnHarness extends RecipeHarness {
  /** Runs a step on cells imported as column `x`, and gives the table's last column. */
  async apply(
    cells: (string | number)[],
    type: ColumnType,
    step: Step,
  ): Promise<{ values: Cell[]; type: string; said: string }> {
    const lines = cells.map((cell, row) => `${row},"${cell}"`);
    const options = { header: true, missing: [], columns: [{ name: 'x', type }] };
    const result = await this.prepare(`id,x\n${lines.join('\n')}\n`, [step], { options });
    const values = result.cells.map((row) => row.at(-1)!);
    return { values, type: result.types.at(-1)!, said: result.said };
  }
}
