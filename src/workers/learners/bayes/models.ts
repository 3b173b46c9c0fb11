import type { Feature } from '../../frame/feature.ts';
import { tooLarge } from '../../recipe/spread.ts';
import {
  tallyLevels,
  tallySpreads,
  tallyTotals,
  type LabelledRows,
  type Spreads,
} from './tallies.ts';
import { levelTerm, logShare, normalTerm, pool, total, type Term } from './terms.ts';

export interface Evidence extends LabelledRows {
  /** Of a row of each class. */
  weights: Float64Array;
  /** Of all the rows of each class. */
  masses: Float64Array;
  /** Each of these is tallied in turn. */
  eachFeature<Tally>(tally: (feature: Feature) => Tally): Tally[];
}

/** The priors need not add up to 1. */
type Smoother = (smoothing: number) => { priors: Float64Array; terms: Term[] };

/** The share of a variance that keeps a class with one value from being a spike, as in MLlib. */
const VARIANCE_FLOOR = 1e-9;

/** Each reads the rows once, and returns what makes a model of that for any smoothing. */
export const models: Record<string, (evidence: Evidence) => Smoother> = {
  /** Class weights change only the priors, and no column's units change anything. */
  mixed(evidence) {
    const ones = evidence.weights.map(() => 1);
    const makers = evidence.eachFeature((feature): ((smoothing: number) => Term) => {
      if (feature.categories) {
        const counts = tallyLevels(feature, evidence);
        return (smoothing) => levelTerm(counts, ones, { smoothing, skipsUnseen: true });
      }
      const { spreads, whole } = measure(feature, evidence, ones);
      const floor = VARIANCE_FLOOR * whole.variance;
      return (borrowed) => normalTerm(spreads, whole, { borrowed, floor });
    });
    return (smoothing) => ({
      priors: evidence.masses,
      terms: makers.map((make) => make(smoothing)),
    });
  },

  gaussian(evidence) {
    const columns = evidence.eachFeature((feature) => measure(feature, evidence, evidence.weights));
    const widest = columns.reduce((most, { whole }) => Math.max(most, whole.variance), 0);
    const terms = columns.map(({ spreads, whole }) =>
      normalTerm(spreads, whole, { borrowed: 0, floor: VARIANCE_FLOOR * widest }),
    );
    return () => ({ priors: evidence.masses, terms });
  },

  bernoulli(evidence) {
    const columns = evidence.eachFeature((feature) => tallyLevels(feature, evidence));
    return (smoothing) => ({
      priors: evidence.masses.map((mass) => mass + smoothing),
      terms: columns.map((counts) =>
        levelTerm(counts, evidence.weights, { smoothing, skipsUnseen: false }),
      ),
    });
  },

  multinomial(evidence) {
    const columns = weighTotals(evidence, 'multinomial');
    return (smoothing) => ({
      priors: evidence.masses.map((mass) => mass + smoothing),
      terms: countTerms(columns, smoothing, 1),
    });
  },

  /** A row belongs to the class whose complement it is least like (Rennie and others, 2003). */
  complement(evidence) {
    const columns = weighTotals(evidence, 'complement').map((totals) => {
      const all = total(totals);
      return totals.map((own) => all - own);
    });
    return (smoothing) => ({
      priors: evidence.masses.map(() => 1),
      terms: countTerms(columns, smoothing, -1),
    });
  },
};

function measure(
  feature: Feature,
  evidence: Evidence,
  weights: Float64Array,
): { spreads: Spreads; whole: ReturnType<typeof pool> } {
  const spreads = tallySpreads(feature, evidence);
  const whole = pool(spreads, weights);
  if (!Number.isFinite(whole.variance)) throw tooLarge(feature);
  return { spreads, whole };
}

function weighTotals(evidence: Evidence, modelType: string): Float64Array[] {
  return evidence.eachFeature((feature) =>
    tallyTotals(feature, evidence, modelType).map((sum, k) => sum * evidence.weights[k]),
  );
}

function countTerms(columns: Float64Array[], smoothing: number, sign: 1 | -1): Term[] {
  const wholes = columns.at(0)?.map((_, k) => total(columns.map((sums) => sums[k] + smoothing)));
  return columns.map((sums) => ({
    kind: 'count',
    table: sums.map((sum, k) => sign * logShare(sum + smoothing, wholes![k])),
  }));
}
