import { looksTyped } from './cells/spelling.ts';

const TOTALS = /^\s*(?:(?:grand |sub)?total[es]?|sum|summe|gesamt|totaal|average)\s*:?\s*$/i;

/** A row called Total may be a company's, unless only figures follow, or its label is out of place. */
export function judgeTotals(cells: string[], above: string[]): 'totals' | 'totalsSkipped' | null {
  const at = cells.findIndex((cell) => cell !== '');
  if (!TOTALS.test(cells[at] ?? '')) return null;
  const hasOnlyFigures = cells.slice(at + 1).every((cell) => cell === '' || looksTyped(cell));
  const lacksLabels = above.some(
    (cell, column) => cell !== '' && !cells[column] && !looksTyped(cell),
  );
  return hasOnlyFigures && (lacksLabels || looksTyped(above[at] ?? ''))
    ? 'totalsSkipped'
    : 'totals';
}
