import type { Binning } from '../bins/binning.ts';
import type { Features } from './features.ts';
import type { Graph } from './graph.ts';

/** Where a learner's fit is built. It gives `outputsOf(classes)` columns, as its `predict` does. */
export interface Site {
  graph: Graph;
  features: Features;
  binnings: readonly Binning[] | null;
  classes: number;
  stopIfCancelled(): void;
}
