import type { ModelFormat } from './formats.ts';

/** Something that an exported file takes or gives. */
export interface Port {
  name: string;
  /** In the words of its format. */
  type: string;
  /** One line: its units, or how a missing value is given. */
  meaning?: string;
}

/** A row step that the file does not hold, and that its inputs must have been through. */
export interface CallerStep {
  /** "Step 3 (Formula)" */
  name: string;
  summary: string;
}

/** What the user of an exported file must know of it. */
export interface Usage {
  /** A model's columns, or an experiment's tables. */
  inputs: Port[];
  outputs: Port[];
  callerSteps: CallerStep[];
  warnings: string[];
}

export interface ModelExport extends Usage {
  format: ModelFormat;
  model: string;
  bytes: number;
}
