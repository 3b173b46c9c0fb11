import type { ModelOutline } from '../../shared/explain/answers.ts';
import type { MetricName } from '../../shared/metrics.ts';
import type { Entry } from '../compare/entries.ts';
import type { Explaining } from './explaining.svelte.ts';

/** What each view is given. It is made anew for another model. */
export interface ViewProps {
  explaining: Explaining;
  entry: Entry;
  outline: ModelOutline;
  metric: MetricName;
}
