import type { Usage } from '../../shared/model-export/results.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { ReadyStep } from '../row-steps/row-step.ts';

/** A saved model, and all that comes between a new table and it. */
export interface ExportOrder {
  name: string;
  target: string;
  /** Cairn's. */
  version: string;
  blob: Uint8Array;
  memberBlobs: Uint8Array[];
  /** Of two classes, the second is predicted above it. Null for the likeliest. */
  threshold: number | null;
  /** The columns that a table must have, with the types that they had in training. */
  sources: ColumnShape[];
  /** All the recipe's row steps, whether or not the model's inputs need them. */
  steps: ReadyStep[];
}

export interface ExportedFile extends Usage {
  bytes: Uint8Array;
}

export type OnnxExport = ExportedFile;
