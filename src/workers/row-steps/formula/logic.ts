import type { Column } from '../../table/column.ts';
import { binary, unary } from './arithmetic.ts';
import { cellwise } from './cellwise.ts';
import {
  cellAt,
  maskOf,
  numbers,
  rowsOf,
  valuesOf,
  withoutEmpty,
  type Call,
  type Implementation,
} from './operands.ts';

/* True is 1, false is 0, and NaN is not known: it gives way only where the answer is certain. */

function byKind(ofNumbers: Implementation, ofText: Implementation): Implementation {
  return (call) => (call.inputs[0].kind === 'text' ? ofText(call) : ofNumbers(call));
}

function swapped(implementation: Implementation): Implementation {
  return (call) => implementation({ ...call, inputs: call.inputs.toReversed() });
}

/** For an implementation that is a part of another, where its own inputs may all be constants. */
export function applyTo(implementation: Implementation, call: Call, inputs: Column[]): Column {
  return implementation({ ...call, inputs, count: Math.max(...inputs.map(rowsOf)) });
}

const not = unary((out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = 1 - x[i];
});

const and = binary((out, x, p, y, q) => {
  for (let i = 0; i < out.length; i++) {
    out[i] = x[i & p] === 0 || y[i & q] === 0 ? 0 : x[i & p] * y[i & q];
  }
});

const or = binary((out, x, p, y, q) => {
  for (let i = 0; i < out.length; i++) {
    out[i] = x[i & p] === 1 || y[i & q] === 1 ? 1 : x[i & p] + y[i & q];
  }
});

const equal = byKind(
  binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) {
      const a = x[i & p];
      const b = y[i & q];
      out[i] = Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(a === b);
    }
  }),
  cellwise('numbers', (a: string, b: string) => a === b),
);

const less = byKind(
  binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) {
      const a = x[i & p];
      const b = y[i & q];
      out[i] = Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(a < b);
    }
  }),
  cellwise('numbers', (a: string, b: string) => a < b),
);

function negated(implementation: Implementation): Implementation {
  return (call) => not({ ...call, inputs: [implementation(call)] });
}

const atLeast = negated(less);
const atMost = swapped(atLeast);

function isIn(call: Call): Column {
  const [value, ...options] = call.inputs;
  const isFixed = (option: Column): boolean => rowsOf(option) === 1 && cellAt(option, 0) !== null;
  const fixed = new Set(options.filter(isFixed).map((option) => cellAt(option, 0)));
  const inFixed = byKind(
    unary((out, x) => {
      for (let i = 0; i < out.length; i++)
        out[i] = Number.isNaN(x[i]) ? NaN : Number(fixed.has(x[i]));
    }),
    cellwise('numbers', (text: string) => fixed.has(text)),
  );
  const inOthers = options
    .filter((option) => !isFixed(option))
    .map((option) => applyTo(equal, call, [value, option]));
  return applyTo(or, call, [applyTo(inFixed, call, [value]), ...inOthers]);
}

export function isMissing({ inputs: [input], count }: Call): Column {
  const out = new Float64Array(count);
  if (input.kind === 'text') {
    const { codes } = withoutEmpty(input);
    for (let i = 0, p = maskOf(codes); i < count; i++) out[i] = codes[i & p] >>> 31;
  } else {
    const x = valuesOf(input);
    for (let i = 0, p = maskOf(x); i < count; i++) out[i] = Number(Number.isNaN(x[i & p]));
  }
  return numbers(out);
}

function extremeText(isLeast: boolean): Implementation {
  return cellwise(
    'text',
    (...texts: (string | null)[]) =>
      texts
        .filter(Boolean)
        .sort()
        .at(isLeast ? 0 : -1) ?? null,
    { seesMissing: true },
  );
}

export const logic = {
  not,
  and,
  or,
  equal,
  unequal: negated(equal),
  less,
  greater: swapped(less),
  atLeast,
  atMost,
  in: isIn,
  isMissing,
  between(call) {
    const [value, low, high] = call.inputs;
    const sides = [applyTo(atLeast, call, [value, low]), applyTo(atMost, call, [value, high])];
    return applyTo(and, call, sides);
  },
  min: byKind(
    binary((out, x, p, y, q) => {
      for (let i = 0; i < out.length; i++) {
        out[i] = Number.isNaN(x[i & p]) || y[i & q] < x[i & p] ? y[i & q] : x[i & p];
      }
    }),
    extremeText(true),
  ),
  max: byKind(
    binary((out, x, p, y, q) => {
      for (let i = 0; i < out.length; i++) {
        out[i] = Number.isNaN(x[i & p]) || y[i & q] > x[i & p] ? y[i & q] : x[i & p];
      }
    }),
    extremeText(false),
  ),
} satisfies Record<string, Implementation>;
