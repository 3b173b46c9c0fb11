import { InputError } from '../../errors.ts';
import { columnTypes, type ColumnType } from '../../table.ts';
import { listed } from '../../wording.ts';
import { rowStep, type StepPlan } from '../description.ts';
import type { StepInput } from '../step-input.ts';
import { needFree } from '../values/column-wise.ts';

const FURTHEST = 1_000_000;

export interface Part {
  column: string;
  name: string;
  type: string;
}

const partsParameter = {
  kind: 'records',
  label: 'Parts',
  help: 'A line for each new column. They may come from several columns.',
  default: [] as never[],
} as const;

const resultFields = {
  name: {
    kind: 'text',
    label: 'Name',
    help: "Of the new column. With the source's own name, it takes its place.",
    default: '',
  },
  type: {
    kind: 'choice',
    label: 'Type',
    help: 'A part that cannot be read as this becomes missing.',
    default: 'text',
    choices: columnTypes,
  },
} as const;

const keepParameter = {
  kind: 'boolean',
  label: 'Keep the source',
  help: 'Otherwise the columns that the parts come from are dropped.',
} as const;

function summariseParts({ parts }: { parts: Part[] }): string {
  if (parts.length === 0) return '';
  const sources = [...new Set(parts.map(({ column }) => column))];
  const names = parts.map(({ name }) => name);
  return `${listed(sources, 2)} → ${listed(names, 3)}`;
}

function planParts(
  input: StepInput,
  { parts, keep }: { parts: Part[]; keep: boolean },
  types: ColumnType[],
): StepPlan {
  const sources = parts.map(({ column }) => column);
  const reads = input.needAll(sources, ...types).map(({ name }) => name);
  const writes = parts.map(({ column, name, type }) => ({
    name: name === column ? name : needFree(input, name),
    type: type as ColumnType,
    from: [column],
  }));
  const removes = keep ? [] : reads.filter((read) => !writes.some(({ name }) => name === read));
  return { reads, writes, removes };
}

function checkPlaces(places: number[]): void {
  if (places.includes(0)) throw new InputError('Count from 1, or back from −1 for the last.');
}

export const split = rowStep({
  label: 'Split a packed field',
  help: 'Takes parts out of text such as 267,1,N,0142,1, each as a column of its own.',
  group: 'Text',
  parameters: {
    separator: {
      kind: 'text',
      label: 'Separator',
      help: 'The exact text between two parts.',
      default: ',',
    },
    parts: {
      ...partsParameter,
      fields: {
        column: {
          kind: 'column',
          label: 'Column',
          help: 'The packed field.',
          default: '',
          types: ['text'],
        },
        part: {
          kind: 'integer',
          label: 'Part',
          help: '1 is the first, and −1 the last.',
          default: 1,
          min: -FURTHEST,
          max: FURTHEST,
        },
        ...resultFields,
      },
    },
    keep: { ...keepParameter, default: false },
  },
  summarise: summariseParts,
  plan(input, values) {
    if (values.separator === '') throw new InputError('Give the separator.');
    checkPlaces(values.parts.map(({ part }) => part));
    return planParts(input, values, ['text']);
  },
});

export const extract = rowStep({
  label: 'Extract by position',
  help: 'Takes the characters at a fixed place, such as the first two of a postcode.',
  group: 'Text',
  parameters: {
    parts: {
      ...partsParameter,
      fields: {
        column: {
          kind: 'column',
          label: 'Column',
          help: 'A value that is not text is first written out, as in 2024-01-31.',
          default: '',
        },
        start: {
          kind: 'integer',
          label: 'Start',
          help: '1 is the first character, and −1 the last.',
          default: 1,
          min: -FURTHEST,
          max: FURTHEST,
        },
        length: {
          kind: 'integer',
          label: 'Length',
          help: 'How many characters. 0 takes all the rest.',
          default: 0,
          min: 0,
          max: FURTHEST,
        },
        ...resultFields,
      },
    },
    keep: { ...keepParameter, default: true },
  },
  summarise: summariseParts,
  plan(input, values) {
    checkPlaces(values.parts.map(({ start }) => start));
    return planParts(input, values, []);
  },
});
