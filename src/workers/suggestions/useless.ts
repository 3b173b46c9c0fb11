import type { Suggestion } from '../../shared/suggestions.ts';
import type { ColumnSummary } from '../../shared/table.ts';
import { counted, formatCount, quoted } from '../../shared/wording.ts';
import {
  LEAST_VALUES,
  namesOf,
  nameWith,
  subjectOf,
  type Finding,
  type Rule,
  type Setting,
} from './rule.ts';
import { runsOf, type Sketch } from './sketch.ts';

const NEARLY_ALL = 0.95;
const MOST_IDENTIFIERS = 5;
const IDENTIFIER_WORDS = new Set(['id', 'uid', 'key', 'index', 'idx', 'serial', 'row', 'rowid']);

/** Nothing, if no column would be left to predict from. */
function dropping(
  about: Sketch[],
  { all, experiment }: Setting,
  words: Omit<Suggestion, 'steps'>,
): Finding[] {
  const inputs = all.filter(({ name }) => name !== experiment.target);
  if (about.length === 0 || about.length === inputs.length) return [];
  return [{ about, suggestion: { ...words, steps: [{ step: 'drop', columns: namesOf(about) }] } }];
}

/** With one value and gaps, a column still tells rows apart. */
function isConstant({ type, missing, min, max, commonest }: ColumnSummary): boolean {
  return missing === 0 && (type === 'text' ? commonest?.length === 1 : min === max);
}

export const emptyColumns: Rule = (columns, setting) => {
  const found = columns.filter(
    ({ present, missing, isNamed }) => !isNamed && missing >= NEARLY_ALL * (present + missing),
  );
  const reason =
    `${nameWith(found, 'has', 'have')} no value in at least 95% of the rows. ` +
    'Keep any whose few values matter.';
  const title = `Drop ${subjectOf(found)} with few or no values`;
  return dropping(found, setting, { key: 'empty', title, reason });
};

/** A rare value is easily absent from a sample, so the whole dataset must agree. */
export const constantColumns: Rule = (columns, setting) => {
  const found = columns.filter(
    (column) =>
      !column.isNamed &&
      column.present >= LEAST_VALUES &&
      isConstant(column) &&
      (!setting.isSampled || (column.source && isConstant(column.source))),
  );
  const reason = `${nameWith(found, 'has', 'have')} the same value in every row, which tells a model nothing.`;
  const title = `Drop ${subjectOf(found)} with one value`;
  return dropping(found, setting, { key: 'constant', title, reason });
};

function isNamedAsIdentifier(name: string): boolean {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+/gu) ?? [];
  return IDENTIFIER_WORDS.has(words.at(-1)?.toLowerCase() ?? '');
}

/** A measurement can differ in every row too, so a number needs its name or its range to tell. */
function isIdentifier({ name, type, present, sorted, texts }: Sketch, sourceRows: number): boolean {
  if (present < LEAST_VALUES) return false;
  if (type === 'text') return texts.size >= NEARLY_ALL * present;
  if (type !== 'number' || sorted.length < present) return false;
  const isRowNumber = sorted[0] >= 0 && sorted[present - 1] <= sourceRows;
  return (
    (isRowNumber || isNamedAsIdentifier(name)) &&
    sorted.every((value, place) => Number.isInteger(value) && value !== sorted[place - 1])
  );
}

export const identifiers: Rule = (columns, setting) =>
  columns
    .filter((column) => !column.isNamed && isIdentifier(column, setting.sourceRows))
    .slice(0, MOST_IDENTIFIERS)
    .flatMap((column) => {
      const { name, present, sorted, texts } = column;
      const different = formatCount(texts.size || runsOf(sorted).values.length);
      const reason =
        `It has ${different} different values in ${counted(present, 'row')}, so it names rows rather than describing them. ` +
        'A model can only learn it by heart.';
      const title = `Drop the identifier ${quoted(name)}`;
      return dropping([column], setting, { key: `identifier:${name}`, title, reason });
    });
