import { SUM_SCALE } from '../../shared/column-statistics.ts';
import type { Kernels } from '../kernels/kernels.ts';
import {
  MEASURE_CONSTANT,
  MEASURE_DECIMALS,
  MEASURE_FINITE,
  MEASURE_MAX,
  MEASURE_MIN,
  MEASURE_PRESENT,
  MEASURE_REALS,
  MEASURE_SUM,
} from '../kernels/table-layout.ts';
import type { Scope } from '../pool/arena.ts';

/** Numbers in the arena, with what both their blob and their statistics need to know of them. */
export interface MeasuredNumbers {
  scope: Scope;
  kernels: Kernels;
  values: Float64Array;
  present: number;
  finite: number;
  /** Of the finite values, as is the sum. */
  min: number;
  max: number;
  scaledSum: number;
  /** The fewest that spell every value; more than MOST_DECIMALS if none do. */
  decimals: number;
  isConstant: boolean;
}

export function measureNumbers(
  scope: Scope,
  kernels: Kernels,
  given: Float64Array,
): MeasuredNumbers {
  const values = scope.adopt(Float64Array, given);
  const out = scope.uncleared(Float64Array, MEASURE_REALS);
  kernels.measureNumbers(values.byteOffset, values.length, SUM_SCALE, out.byteOffset);
  return {
    scope,
    kernels,
    values,
    present: out[MEASURE_PRESENT],
    finite: out[MEASURE_FINITE],
    min: out[MEASURE_MIN],
    max: out[MEASURE_MAX],
    scaledSum: out[MEASURE_SUM],
    decimals: out[MEASURE_DECIMALS],
    isConstant: out[MEASURE_CONSTANT] === 1,
  };
}
