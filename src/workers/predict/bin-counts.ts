import {
  countCategories,
  locateCategories,
  rowRange,
  scan,
  type Feature,
} from '../frame/feature.ts';
import { unmarked } from '../frame/parts.ts';
import type { ModelInput } from '../model/inputs.ts';
import { binOf } from '../model/spread.ts';

/** New rows in the bins of a model's spreads. Chunks' counts add up. */
export interface BinCounts {
  rows: number;
  /** For each input, as its spread's `counts`. The rows that are in no bin are missing. */
  counts: number[][];
}

export function countBins(
  inputs: readonly ModelInput[],
  features: readonly Feature[],
  count: number,
  passedOver: Uint8Array | null,
): BinCounts {
  const rows = unmarked(rowRange(0, count), passedOver);
  return {
    rows: rows.length,
    counts: inputs.map((input, at) => countOne(input, features[at], rows)),
  };
}

function countOne({ spread }: ModelInput, feature: Feature, rows: Uint32Array): number[] {
  if (!spread) return [];
  const counts = spread.counts.map(() => 0);
  if ('cuts' in spread) {
    scan(feature, rows, (values) => {
      for (const value of values) if (!Number.isNaN(value)) counts[binOf(spread.cuts, value)]++;
    });
  } else {
    const places = locateCategories(feature, spread.labels);
    countCategories(feature, rows).forEach((count, code) => {
      counts[places[code] < 0 ? spread.labels.length : places[code]] += count;
    });
  }
  return counts;
}
