import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { Bands } from '../../shared/search.ts';
import { likeliest, weighClasses } from '../frame/goal.ts';
import { gather } from '../frame/parts.ts';
import { quantile } from '../recipe/order-statistics.ts';
import type { Learner, Training } from './learner.ts';

/** A value on an edge belongs to the band that is nearer the median. */
const edgeSchema = z.object({ value: z.number(), tiesGoUp: z.boolean() });

export type BandEdge = z.output<typeof edgeSchema>;

export interface BandedFit {
  edges: BandEdge[];
  means: number[];
  /** One for all the bands, or one for each but the middle. */
  fits: unknown[];
}

export function bandOf(edges: readonly BandEdge[], value: number): number {
  let band = 0;
  for (const edge of edges)
    band += Number(edge.tiesGoUp ? value >= edge.value : value > edge.value);
  return band;
}

/**
 * The band that a prediction stands for. It is a band's mean, which rounding may have taken over an
 * edge, or which a fold's own rows may have moved a little.
 */
export function predictedBand(
  { edges, means }: Pick<BandedFit, 'edges' | 'means'>,
  prediction: number,
): number {
  const distance = (band: number): number => Math.abs(means[band] - prediction);
  let nearest = bandOf(edges, prediction);
  for (let band = 0; band < means.length; band++) {
    if (distance(band) < distance(nearest)) nearest = band;
  }
  return nearest;
}

export function bandLabels(edges: readonly BandEdge[]): string[] {
  const ends = edges.map(({ value }) => Number(value.toPrecision(6)));
  const between = ends.slice(1).map((end, at) => `${ends[at]} to ${end}`);
  const lowest = `${edges[0].tiesGoUp ? 'below' : 'up to'} ${ends[0]}`;
  const highest = `${edges.at(-1)!.tiesGoUp ? 'from' : 'above'} ${ends.at(-1)}`;
  return [lowest, ...between, highest];
}

export interface BandPlan {
  count: number;
  middle: number;
  /** What each model tells from the rest; null for one that tells all the bands apart. */
  subjects: (number | null)[];
  /** Of each model. */
  classes: number;
}

export function planBands({ quantiles, method }: Bands): BandPlan {
  const count = quantiles.length + 1;
  const middle = quantiles.filter((share) => share <= 0.5).length;
  const subjects = method === 'binary' ? [...Array(count).keys()].toSpliced(middle, 1) : [null];
  return { count, middle, subjects, classes: method === 'binary' ? 2 : count };
}

/** Makes a classifier a regressor, which predicts the mean of the band that it takes a row for. */
export function banded(
  classifier: Learner,
  { quantiles, method }: Bands,
  isBalanced: boolean,
): Learner<unknown, unknown, BandedFit> {
  const { count, middle, subjects, classes } = planBands({ quantiles, method });

  return {
    fitSchema: z.object({
      edges: z.array(edgeSchema).length(count - 1),
      means: z.array(z.number()).length(count),
      fits: z.array(classifier.fitSchema).length(subjects.length),
    }),

    suits: ({ fits }, input) => fits.every((fit) => classifier.suits(fit, input, classes)),

    fit(training, settings, context) {
      const { rows, target } = training;
      const { edges, means } = findBands(training, quantiles);
      const codes = new Float64Array(target.length);
      const runs = subjects.map((subject) => {
        for (let i = 0; i < rows.length; i++) {
          const band = bandOf(edges, target[rows[i]]);
          codes[rows[i]] = subject === null ? band : Number(band === subject);
        }
        const classWeights = weighClasses(isBalanced ? 'balanced' : null, codes, rows, classes);
        return classifier.fit(
          { ...training, target: codes, classes, classWeights },
          settings,
          context,
        );
      });
      return settings.map((_, index) => {
        const fits = runs.map((run) => run[index]);
        return fits.find((fit) => fit instanceof InputError) ?? { edges, means, fits };
      });
    },

    predict(input, rows, fits, context, take) {
      const chosen = fits.map(() => new Uint8Array(rows.length).fill(middle));
      const surest = fits.map(() =>
        new Float64Array(method === 'binary' ? rows.length : 0).fill(0.5),
      );
      subjects.forEach((subject, at) => {
        const own = fits.map((fit) => fit.fits[at]);
        classifier.predict(input, rows, own, context, (index, probabilities) => {
          for (let i = 0; i < rows.length; i++) {
            if (subject === null) chosen[index][i] = likeliest(probabilities, i, classes);
            else if (probabilities[i] > surest[index][i]) {
              surest[index][i] = probabilities[i];
              chosen[index][i] = subject;
            }
          }
        });
      });
      const values = new Float64Array(rows.length);
      fits.forEach(({ means }, index) => {
        for (let i = 0; i < rows.length; i++) values[i] = means[chosen[index][i]];
        take(index, values);
      });
    },

    describe({ fits }) {
      const all = fits.flatMap((fit) => Object.entries(classifier.describe?.(fit) ?? {}));
      const totals = [...Map.groupBy(all, ([name]) => name)].map(([name, entries]) => {
        const values = entries.map(([, value]) => value);
        const isSummed = name !== 'depth' && name !== 'iterations';
        return [name, isSummed ? values.reduce((a, b) => a + b) : Math.max(...values)] as const;
      });
      return Object.fromEntries(totals);
    },

    caution: ({ fits }) => fits.map((fit) => classifier.caution?.(fit)).find(Boolean) ?? null,
  };
}

/** A band that no row falls in has an edge for its mean. */
function findBands(
  { target, rows }: Training<unknown>,
  quantiles: number[],
): Pick<BandedFit, 'edges' | 'means'> {
  const values = gather(target, rows);
  const edges = quantiles.map((share) => ({
    value: quantile(values, share),
    tiesGoUp: share <= 0.5,
  }));
  const sums = new Float64Array(edges.length + 1);
  const counts = new Float64Array(edges.length + 1);
  for (let i = 0; i < rows.length; i++) {
    const band = bandOf(edges, target[rows[i]]);
    sums[band] += target[rows[i]];
    counts[band]++;
  }
  if (counts.includes(rows.length)) {
    throw new InputError('All training rows fall in one band. Choose other quantiles.');
  }
  const means = [...sums].map((sum, band) =>
    counts[band] > 0 ? sum / counts[band] : edges[Math.max(0, band - 1)].value,
  );
  return { edges, means };
}
