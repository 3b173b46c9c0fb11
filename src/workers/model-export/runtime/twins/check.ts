import type { Tree } from '../../../../shared/formula/tree.ts';
import type { ColumnShape } from '../../../../shared/table.ts';

/** A formula is parsed and checked when it is exported, and only its tree goes with the model. */
export const checkedFormulas = new Map<string, Tree>();

export function formulaKey(
  text: string,
  columns: readonly ColumnShape[],
  isCondition: boolean,
): string {
  return JSON.stringify([text, columns.map(({ name, type }) => [name, type]), isCondition]);
}

export function checkFormula(
  text: string,
  columns: readonly ColumnShape[],
  isCondition: boolean,
): { tree: Tree } {
  return { tree: checkedFormulas.get(formulaKey(text, columns, isCondition))! };
}
