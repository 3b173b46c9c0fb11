import { rowRange, type Feature } from '../frame/feature.ts';
import type { Estimator } from '../model/estimator.ts';
import type { OpenedModel } from './opened-model.ts';
import { asFeatures, type InputColumn } from './sample.ts';

const UNSEEN = '\0unseen';

/**
 * Shows what the fitted steps make of any value, without any rows of data. A category's rows are
 * its known categories, then an unseen one, then a missing value. A number's rows are the least and
 * the greatest of training, one to be set at will, and a missing value.
 */
export class Probe {
  readonly columns: InputColumn[];
  readonly #model: OpenedModel;

  constructor(model: OpenedModel) {
    this.#model = model;
    this.columns = model.inputs.map((input) => {
      const { name } = input;
      if (input.kind === 'number') {
        const values = Float64Array.of(...(input.range ?? [0, 1]), 0, NaN);
        return { name, values, categories: null };
      }
      const categories = [...(input.categories ?? []), UNSEEN];
      return { name, values: Float64Array.from([...categories.keys(), NaN]), categories };
    });
  }

  featuresOf(estimator: Pick<Estimator, 'recipe'>): Feature[] {
    return this.#model.featuresOf(estimator, asFeatures(this.columns));
  }

  /** Of all the rows of the input that the feature comes from. */
  read(feature: Feature, input: number): Float64Array {
    const values = new Float64Array(this.columns[input].values.length);
    feature.read(rowRange(0, values.length), values);
    return values;
  }
}
