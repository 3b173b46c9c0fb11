import type { Tree } from '../../../shared/formula/tree.ts';
import type { ReadyStep } from '../../row-steps/row-step.ts';
import type { SourceColumn } from './cells.ts';

/** The data of an exported module. It, the model and each look-up table are packed by the twin. */
export interface Contents {
  name: string;
  target: string;
  /** A stack holds its members. */
  blob: Uint8Array;
  threshold: number | null;
  sources: SourceColumn[];
  /** The import's own list of the cells that mean "no value", if it had one. */
  missing?: string[];
  steps: ReadyStep[];
  /** By `formulaKey`. */
  formulas: [string, Tree][];
}
