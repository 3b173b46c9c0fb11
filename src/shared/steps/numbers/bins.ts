import { InputError } from '../../errors.ts';
import { listed } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { planEach, suffixParameter } from '../values/column-wise.ts';
import { checkLiteral, readLiteral } from '../values/literal.ts';
import { numberColumns } from './functions.ts';

export function readEdges(typed: readonly string[]): number[] {
  if (typed.length === 0) throw new InputError('Give at least one edge.');
  for (const text of typed) checkLiteral('number', text);
  const edges = typed.map((text) => readLiteral('number', text));
  const fault = edges.findIndex((edge, place) => edge <= edges[place - 1]);
  if (fault < 0) return edges;
  throw new InputError(`The edges must rise, but ${edges[fault]} follows ${edges[fault - 1]}.`);
}

export const bins = rowStep({
  label: 'Bins',
  help: 'Sorts numbers into ranges that you state. A value on an edge goes in the upper range.',
  group: 'Numbers',
  parameters: {
    columns: numberColumns,
    by: {
      kind: 'choice',
      label: 'Ranges by',
      help: 'A list of edges, or one width for all.',
      default: 'edges',
      choices: ['edges', 'width'],
    },
    edges: {
      kind: 'texts',
      label: 'Edges',
      help: 'In rising order. There is also a range below the first, and one from the last up.',
      default: [],
      placeholder: '18',
      only: { name: 'by', value: 'edges' },
    },
    width: {
      kind: 'number',
      label: 'Width',
      help: 'Of each range.',
      default: 10,
      min: 0,
      aboveMin: true,
      only: { name: 'by', value: 'width' },
    },
    start: {
      kind: 'optionalNumber',
      label: 'Start',
      help: 'Where range 0 begins. With none, at 0.',
      default: null,
      only: { name: 'by', value: 'width' },
    },
    to: {
      kind: 'choice',
      label: 'Result',
      help: 'A label such as "18 to under 65", or the number of the range, from 0.',
      default: 'label',
      choices: ['label', 'number'],
    },
    suffix: { ...suffixParameter, default: '_bin' },
  },
  summarise({ columns, by, edges, width }) {
    if (columns.length === 0) return '';
    return `${listed(columns, 2)} ${by === 'width' ? `by ${width}` : `at ${listed(edges, 5)}`}`;
  },
  plan(input, { columns, by, edges, to, suffix }) {
    const sources = input.needAll(columns, 'number');
    if (by === 'edges') readEdges(edges);
    return planEach(input, sources, { type: to === 'label' ? 'text' : 'number', suffix });
  },
});
