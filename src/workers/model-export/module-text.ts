import type { ColumnShape, ColumnType } from '../../shared/table.ts';

/** What a module's comments and types say. */
export interface ModuleOutline {
  name: string;
  target: string;
  version: string;
  columns: ColumnShape[];
  classes: string[] | null;
}

const CELL_TYPES: Record<ColumnType, string> = {
  number: 'number | string',
  text: 'string | number',
  boolean: 'boolean | 0 | 1 | string',
  date: 'Date | string',
  time: 'string',
};

/**
 * A string literal for a comment or a type. Only letters, digits and a few harmless signs stand as
 * they are, so it can end no comment, string, JSDoc tag or script element.
 */
export function literal(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const escaped = text.replace(/[^\p{L}\p{N} _.,:;()=+%#?-]/gu, (character) =>
    character.split('').map(escape).join(''),
  );
  return `"${escaped}"`;
}

/** The text that comes before the model's base64, and the text that comes after it. */
export function frameModule(outline: ModuleOutline, runtime: string): [string, string] {
  const { name, target, version, columns, classes } = outline;
  const fields = columns.map(
    ({ name, type }) => ` *   ${literal(name)}: ${CELL_TYPES[type]} | null,`,
  );
  const before = `// The model ${literal(name)}, which predicts ${literal(target)}. Exported by Cairn ${version}.
// It needs nothing else, and runs in Node 20 and later, and in browsers.

/**
 * The columns that the model needs. Null is a missing value, and any other column is passed over.
 *
 * @typedef {{
${[...fields, ' * }} Row'].join('\n')}
 */

${classes ? classResult(classes) : NUMBER_RESULT}

/**
 * @typedef {object} Model
 * @property {string} name
 * @property {string} target
 * @property {{ name: keyof Row, type: 'number' | 'text' | 'boolean' | 'date' | 'time' }[]} columns
 * @property {${classes ? 'Label[]' : 'null'}} classes
 * @property {number | null} threshold Of two classes, the second is predicted above it.
 */

/**
 * Predicts one row. It throws an \`InputError\` that names a column that is absent or unreadable.
 *
 * @param {Row} row
 * @param {Options} [options]
 * @returns {Result}
 */
export function predict(row, options) {
  return opened.predict(row, options);
}

/**
 * Predicts many rows, in order. It is much faster than one at a time.
 *
 * @param {Iterable<Row>} rows
 * @param {Options} [options]
 * @returns {Result[]}
 */
export function predictAll(rows, options) {
  return opened.predictAll(rows, options);
}

/**
 * Cairn's own prediction code, under the MIT licence. It was type-checked before it was minified.
 *
 * @type {{ open(data: string): { model: Model, predict: typeof predict, predictAll: typeof predictAll } }}
 */
// @ts-ignore
const runtime = ${runtime};

const opened = runtime.open(
  '`;
  const after = `',
);

/** @type {Model} */
export const model = opened.model;
`;
  return [before, after];
}

const NOTE = ' * @property {string | null} note Why this prediction is less to be trusted.';

const NUMBER_RESULT = `/**
 * @typedef {object} Result
 * @property {number | null} prediction Null only if a value is so large that it overflows.
 * @property {number | null} lower An end of the interval. Null if the model was not validated.
 * @property {number | null} upper
${NOTE}
 */

/**
 * @typedef {object} Options
 * @property {number} [interval] The share of true values that it is to hold; 0.9 without it.
 */`;

function classResult(classes: string[]): string {
  return `/** @typedef {${classes.map(literal).join(' | ')}} Label */

/**
 * @typedef {object} Result
 * @property {Label | null} prediction Null only if a value is so large that it overflows.
 * @property {Record<Label, number> | null} probabilities
${NOTE}
 */

/** @typedef {Record<string, never>} Options */`;
}
