import type { WhatIfField } from '../../shared/predict/results.ts';

/** Round steps, from a hundred to a thousand of them, that stay within the range. Null if it has no width. */
export function sliderFor({
  min,
  max,
  isWhole,
}: NonNullable<WhatIfField['range']>): { min: number; max: number; step: number } | null {
  if (!(max > min) || !Number.isFinite(max - min)) return null;
  const power = Math.max(isWhole ? 0 : -300, Math.floor(Math.log10(max - min)) - 2);
  const step = Number(`1e${power}`);
  const tidy = (steps: number): number => Number((steps * step).toPrecision(15));
  return { min: tidy(Math.ceil(min / step)), max: tidy(Math.floor(max / step)), step };
}
