import type { MetricName } from '../metrics.ts';
import { formatCount, quoted } from '../wording.ts';
import type { Finding } from './finding.ts';
import { flagFor } from './remedy.ts';
import type { Effect } from './requests.ts';

const MOST_NAMED = 6;

export function toFinding(parts: Omit<Finding, 'message'>): Finding {
  const flag = parts.remedy ? ` To do so, add ${flagFor(parts.remedy)}` : '';
  return { ...parts, message: `${parts.title} ${parts.detail}${flag}` };
}

/** `"a", "b" and "c"` */
export function nameColumns(columns: readonly string[]): string {
  const names = columns.slice(0, MOST_NAMED).map(quoted);
  if (columns.length > MOST_NAMED) names.push(`${formatCount(columns.length - MOST_NAMED)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

/** Never rounds most to all. */
export function percent(share: number): string {
  const tenths = share < 1 ? Math.min(999, Math.round(share * 1000)) : Math.round(share * 1000);
  return `${share > 0.1 && share < 0.95 ? Math.round(tenths / 10) : tenths / 10}%`;
}

export function roughly(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** The metric that ranks, and one that needs no knowledge of the target's scale. */
export function shownMetrics({ metric, before }: Effect): MetricName[] {
  return [...new Set([metric, before.accuracy === undefined ? 'r2' : 'accuracy'] as const)];
}
