import { counted, formatCount, listed, quoted } from '../wording.ts';

/** The values of one column that models hold by name. */
export interface KeptCategories {
  column: string;
  /** In the model that has most. */
  count: number;
  examples: string[];
}

/** What fitted models hold of the rows that they learned from. */
export interface ModelRemains {
  categories: KeptCategories[];
  /** The numeric inputs. */
  numbers: string[];
  /** The columns for whose every category the target's mean is kept. */
  targetMeans: string[];
  /** The fewest training rows in any leaf. Null without trees. */
  smallestLeaf: number | null;
}

/** All that a copy without data still tells about the data. */
export interface Remains extends ModelRemains {
  tables: { name: string; rows: number; columns: number }[];
  classes: { target: string; labels: string[] }[];
  /** What joins add, with a row for each key of the other table. */
  lookups: { table: string; rows: number; columns: string[] }[];
  runs: number;
  /** The training rows of the smallest run that has a model. */
  trainingRows: number | null;
}

export interface Disclosure {
  text: string;
  /** It can give single rows away. */
  isRevealing: boolean;
}

/** With fewer rows than this to a category or a leaf, it says much about each of them. */
const FEW_ROWS = 5;
const MOST_NAMES = 8;

function names(all: readonly string[]): string {
  return listed(all.map(quoted), MOST_NAMES);
}

/** In plain words, with whatever can give single rows away first. */
export function describeRemains(remains: Remains): Disclosure[] {
  const { tables, classes, lookups, categories, numbers, targetMeans, smallestLeaf } = remains;
  const disclosures: Disclosure[] = [];
  const add = (text: string, isRevealing = false): void => {
    disclosures.push({ text, isRevealing });
  };

  for (const { table, rows, columns } of lookups) {
    add(`The look-up table ${quoted(table)}: ${counted(rows, 'row')} of ${names(columns)}.`, true);
  }
  const isFine = ({ count }: KeptCategories): boolean =>
    count * FEW_ROWS > (remains.trainingRows ?? Infinity);
  for (const { column, count, examples } of categories.filter(isFine)) {
    add(
      `${counted(count, 'value')} of ${quoted(column)}, such as ${names(examples)}. ` +
        'Few rows share each one.',
      true,
    );
  }
  const coarse = categories.filter((each) => !isFine(each));
  if (coarse.length > 0) {
    const each = coarse.map(({ column, count }) => `${quoted(column)} (${formatCount(count)})`);
    add(`The names of the categories in ${listed(each, MOST_NAMES)}, and how common they are.`);
  }
  if (targetMeans.length > 0) {
    add(
      `The target’s mean for each category of ${names(targetMeans)}.`,
      categories.some((each) => isFine(each) && targetMeans.includes(each.column)),
    );
  }
  for (const { target, labels } of classes)
    add(`The classes of ${quoted(target)}: ${names(labels)}.`);
  if (numbers.length > 0) {
    add(`The least and greatest values, the means and the quantiles of ${names(numbers)}.`);
  }
  if (smallestLeaf !== null) {
    const size = counted(Math.max(1, Math.round(smallestLeaf)), 'training row');
    add(
      `The trees’ split points, and what each leaf predicts. The smallest leaf has ${size}.`,
      smallestLeaf < FEW_ROWS,
    );
  }
  if (remains.runs > 0)
    add('The models’ weights, the sizes of their errors, scores and leak findings.');
  if (tables.length > 0) {
    add(
      `The names and types of the columns of ${names(tables.map(({ name }) => name))}, ` +
        'and the counts of rows and of missing values.',
    );
  }
  add('All that you typed: recipes, formulas, settings, names and notes.');
  return disclosures.sort((a, b) => Number(b.isRevealing) - Number(a.isRevealing));
}
