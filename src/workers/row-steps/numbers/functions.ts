import type * as descriptions from '../../../shared/steps/numbers/functions.ts';
import { quoted } from '../../../shared/wording.ts';
import type { RowStep } from '../row-step.ts';
import { numbersIn, sourcesIn } from '../values/sources.ts';
import { tallyLost } from '../values/tally-rows.ts';

/** Rounding leaves the sine of half a turn at about 1e-16, and it is shown to the user. */
const NEAR_ZERO = 1e-15;

export const cycle: RowStep<typeof descriptions.cycle> = (rows, { cycles }) => ({
  columns: sourcesIn(rows).flatMap((source, place) => {
    const from = numbersIn(source);
    const { period } = cycles[place];
    const sines = new Float64Array(from.length);
    const cosines = new Float64Array(from.length);
    for (let row = 0; row < from.length; row++) {
      const turns = from[row] / period;
      const angle = 2 * Math.PI * (turns - Math.floor(turns));
      const sine = Math.sin(angle);
      const cosine = Math.cos(angle);
      sines[row] = Math.abs(sine) < NEAR_ZERO ? 0 : sine;
      cosines[row] = Math.abs(cosine) < NEAR_ZERO ? 0 : cosine;
    }
    const label = `Values of ${quoted(source.name)} that are infinite`;
    return [
      tallyLost(source, label, { kind: 'numbers', values: sines }),
      { kind: 'numbers' as const, values: cosines },
    ];
  }),
});

/** The function is chosen within the loop, where each has a call of its own that can be inlined. */
function applyFunction(from: Float64Array, method: string): Float64Array {
  const isLog = method === 'log';
  const isLog1p = method === 'log1p';
  const isLog10 = method === 'log10';
  const values = new Float64Array(from.length);
  for (let row = 0; row < from.length; row++) {
    let value = from[row];
    if (isLog) value = Math.log(value);
    else if (isLog1p) value = Math.log1p(value);
    else if (isLog10) value = Math.log10(value);
    else value = Math.sqrt(value);
    values[row] = value === -Infinity ? NaN : value;
  }
  return values;
}

export const transform: RowStep<typeof descriptions.transform> = (rows, { method }) => ({
  columns: sourcesIn(rows).map((source) =>
    tallyLost(source, `Values of ${quoted(source.name)} that have no ${method}`, {
      kind: 'numbers',
      values: applyFunction(numbersIn(source), method),
    }),
  ),
});
