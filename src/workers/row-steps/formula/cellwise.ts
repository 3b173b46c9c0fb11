import { formulaLimits } from '../../../shared/formula/formula-error.ts';
import type { Column } from '../../table/column.ts';
import { takeRows } from '../../table/select.ts';
import { cellAt, numbers, rowsOf, type Call, type Implementation } from './operands.ts';

type Scalar = number | string | boolean | null;

/**
 * Makes an implementation of a function of single values, which gives null or NaN for no answer.
 * It is not called where an input is missing, unless it `seesMissing`, as null. If only text
 * varies, it is called once for each combination of the dictionaries' entries, unless rows are fewer.
 */
export function cellwise<Values extends (Scalar | undefined)[]>(
  gives: Column['kind'],
  compute: (...values: Values) => Scalar,
  { seesMissing = false } = {},
): Implementation {
  const run = (call: Call): Column => {
    const { inputs, count } = call;
    const cells = inputs.map((input) => cellAt(input, 0)) as Values;
    const varying = [...inputs.keys()].filter((place) => rowsOf(inputs[place]) > 1);
    const resultAt = (row: number): Scalar => {
      for (const place of varying) cells[place] = cellAt(inputs[place], row);
      return seesMissing || !cells.includes(null) ? compute(...cells) : null;
    };
    return gives === 'text' ? collectText(call, resultAt) : collectNumbers(count, resultAt);
  };

  return (call) => {
    const varying = call.inputs.filter((input) => rowsOf(input) > 1);
    if (varying.length === 0 || !varying.every((input) => input.kind === 'text')) return run(call);
    const count = varying.reduce((product, text) => product * (text.dictionary.length + 1), 1);
    if (count > call.count + 1) return run(call);

    // A combination is a number with a digit for each input: 0 for missing, or else 1 + its code.
    const rows = new Int32Array(call.count);
    let stride = 1;
    const inputs = call.inputs.map((input) => {
      if (input.kind !== 'text' || rowsOf(input) === 1) return input;
      const base = input.dictionary.length + 1;
      const codes = new Int32Array(count).map((_, at) => (Math.floor(at / stride) % base) - 1);
      addDigits(rows, input.codes, stride);
      stride *= base;
      return { ...input, codes };
    });
    return takeRows(run({ ...call, inputs, count }), rows);
  };
}

function addDigits(rows: Int32Array, codes: Int32Array, stride: number): void {
  for (let row = 0; row < rows.length; row++) rows[row] += (codes[row] + 1) * stride;
}

function collectNumbers(count: number, resultAt: (row: number) => Scalar): Column {
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) values[row] = Number(resultAt(row) ?? NaN);
  return numbers(values);
}

function collectText(call: Call, resultAt: (row: number) => Scalar): Column {
  const codes = new Int32Array(call.count).fill(-1);
  const places = new Map<string, number>();
  for (let row = 0; row < codes.length; row++) {
    const text = resultAt(row) as string | null;
    if (text === null) continue;
    let code = places.get(text);
    if (code === undefined) {
      call.spend(text.length);
      places.set(text, (code = places.size));
    }
    codes[row] = code;
  }
  return { kind: 'text', codes, dictionary: [...places.keys()] };
}

/** Whether a text may be made so long. One that is already over the limit may keep its length. */
export function mayGrow(from: number, to: number): boolean {
  return to <= Math.max(from, formulaLimits.text);
}
