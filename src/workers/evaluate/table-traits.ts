import { toFeature, type Frame } from '../frame/frame.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { fittedRows, type Fitting } from '../recipe/fitting.ts';
import { applyRecipe } from '../recipe/recipe.ts';

/** What Autopilot goes by in choosing its models. All is of the training rows. */
export interface TableTraits {
  numbers: number;
  /** Of those, the ones with more values than the usual bins can tell apart. */
  fineNumbers: number;
  /** For each categorical input, how many of its categories a sample of the rows has. */
  levels: number[];
  /** The target as it is learned is never negative, and has a long right tail. */
  isAmount: boolean;
  /** Of the target as it is learned. */
  deviation: number;
}

const MOST_ROWS = 20_000;
const MOST_CELLS = 1_000_000;
const USUAL_BINS = 255;
const LEAST_SKEW = 0.75;

export function measureTraits({ frame, fitting }: { frame: Frame; fitting: Fitting }): TableTraits {
  const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
  const training = fittedRows(frame, fitting);
  const most = Math.max(1000, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / features.length)));
  const rows = sampleRows(training, most, 0);
  const values = new Float64Array(rows.length);
  const counted = features.map((feature) => {
    feature.read(rows, values);
    return { isNumber: !feature.categories, distinct: new Set(values).size };
  });
  const numbers = counted.filter(({ isNumber }) => isNumber);

  const target = gather(frame.taught, rows);
  const mean = target.reduce((sum, value) => sum + value, 0) / target.length;
  const moment = (power: number): number =>
    target.reduce((sum, value) => sum + (value - mean) ** power, 0) / target.length;
  const deviation = Math.sqrt(moment(2));
  const isSkewed = !frame.goal.classes && moment(3) / deviation ** 3 > LEAST_SKEW;
  return {
    numbers: numbers.length,
    fineNumbers: numbers.filter(({ distinct }) => distinct > USUAL_BINS).length,
    levels: counted.filter(({ isNumber }) => !isNumber).map(({ distinct }) => distinct),
    isAmount: isSkewed && training.every((row) => frame.taught[row] >= 0),
    deviation,
  };
}
