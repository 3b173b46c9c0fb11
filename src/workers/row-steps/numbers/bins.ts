import { readEdges, type bins as description } from '../../../shared/steps/numbers/bins.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep } from '../row-step.ts';
import { labelNumbers } from '../values/entries.ts';
import { numbersIn, sourcesIn } from '../values/sources.ts';
import { tallyLost } from '../values/tally-rows.ts';

interface Binning {
  /** The number of each value's bin. */
  place: (values: Float64Array) => Float64Array;
  label: (bin: number) => string;
}

function byEdges(edges: Float64Array): Binning {
  return {
    place(values) {
      const found = new Float64Array(values.length);
      for (let row = 0; row < values.length; row++) {
        let low = 0;
        let high = edges.length;
        while (low < high) {
          const middle = (low + high) >> 1;
          if (values[row] < edges[middle]) high = middle;
          else low = middle + 1;
        }
        found[row] = Number.isNaN(values[row]) ? NaN : low;
      }
      return found;
    },
    label(bin) {
      if (bin === 0) return `under ${edges[0]}`;
      return `${edges[bin - 1]} ${bin === edges.length ? 'and over' : `to under ${edges[bin]}`}`;
    },
  };
}

function decimalsOf(value: number): number {
  const [digits, power] = value.toExponential().split('e');
  return (digits.split('.').at(1)?.length ?? 0) - Number(power);
}

function byWidth(width: number, start: number): Binning {
  const decimals = Math.min(100, Math.max(0, decimalsOf(width), decimalsOf(start)));
  const edge = (bin: number): number => Number((start + bin * width).toFixed(decimals));
  return {
    place(values) {
      const found = new Float64Array(values.length);
      for (let row = 0; row < values.length; row++) {
        // 0.3 / 0.1 falls just short of 3, yet 0.3 lies on that edge.
        const slack = 2 * Number.EPSILON * (Math.abs(values[row]) + Math.abs(start));
        const bin = Math.floor((values[row] - start + slack) / width);
        found[row] = Number.isSafeInteger(bin) ? bin : NaN;
      }
      return found;
    },
    label: (bin) => `${edge(bin)} to under ${edge(bin + 1)}`,
  };
}

export const bins: RowStep<typeof description> = (rows, { by, edges, width, start, to }) => {
  const { place, label } =
    by === 'edges' ? byEdges(Float64Array.from(readEdges(edges))) : byWidth(width, start ?? 0);
  return {
    columns: sourcesIn(rows).map((source) => {
      const values = place(numbersIn(source));
      const result: Column =
        to === 'label' ? labelNumbers(values, label) : { kind: 'numbers', values };
      return tallyLost(source, `Values of ${quoted(source.name)} too large for a bin`, result);
    }),
  };
};
