import type { WhatIfField } from '../../shared/predict/results.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { toCell, type ColumnSummary, type ColumnType } from '../../shared/table.ts';
import type { InputOutline, ModelOutline } from '../../workers/predict/outline.ts';
import type { UsableModel } from './usable-model.ts';

const DAY = 86_400_000;

/**
 * The model knows the training rows of a column that reaches it unchanged. For any other there is
 * the dataset's summary, unless the project was shared without its data.
 */
export function fieldsOf({ replay, trainedOn }: UsableModel, outline: ModelOutline): WhatIfField[] {
  const plans = replay.steps.map(({ plan }) => plan);
  const written = new Set(plans.flatMap(({ writes = [] }) => writes.map(({ name }) => name)));
  const inputs = new Map<string, InputOutline>();
  for (const input of outline.inputs) {
    const [source, ...others] = traceBack(plans, [input.name]);
    if (others.length === 0 && !written.has(input.name) && !written.has(source)) {
      inputs.set(source, input);
    }
  }
  const needed = new Set(replay.sources.map(({ name }) => name));
  return trainedOn.columns
    .filter(({ name }) => needed.has(name))
    .map((column) => {
      const { name, type } = column;
      const input = inputs.get(name);
      const field = { name, type, ...(input ? fromInput(input, type) : fromSummary(column)) };
      if (type !== 'boolean') return field;
      return { ...field, choices: ['false', 'true'], hasAllChoices: true };
    });
}

type Known = Omit<WhatIfField, 'name' | 'type'>;

function fromInput(input: InputOutline, type: ColumnType): Known {
  const { hasAllChoices, median, range, isWhole } = input;
  const labels = input.choices.map((label) =>
    type === 'text' ? label : textOf(type, Number(label)),
  );
  return {
    typical: labels.at(0) ?? (median === null ? '' : textOf(type, median)),
    choices: inOrder(labels),
    hasAllChoices,
    range: range && type === 'number' ? { min: range[0], max: range[1], isWhole } : null,
  };
}

function fromSummary({ type, min, max, mean, histogram, commonest = [] }: ColumnSummary): Known {
  const labels = commonest.map(({ value }) => value);
  const known = { typical: labels.at(0) ?? '', choices: inOrder(labels), hasAllChoices: false };
  if (min === undefined || max === undefined) return { ...known, range: null };

  const unit = type === 'number' || type === 'boolean' ? 1 : type === 'date' ? DAY : 60_000;
  const isWhole = min % unit === 0 && max % unit === 0 && max - min > unit;
  let middle = mean ?? min;
  if (histogram && type !== 'boolean') {
    const { start, width, counts } = histogram;
    let left = counts.reduce((sum, count) => sum + count, 0) / 2;
    const bar = counts.findIndex((count) => (left -= count) <= 0);
    middle = start + width * (bar + (width > unit || !isWhole ? 0.5 : 0));
  }
  const tidy =
    isWhole || type !== 'number' ? Math.round(middle / unit) * unit : Number(middle.toPrecision(4));
  return {
    ...known,
    typical: textOf(type, Math.min(max, Math.max(min, tidy))),
    range: type === 'number' ? { min, max, isWhole } : null,
  };
}

function textOf(type: ColumnType, value: number): string {
  return String(toCell(type, value) ?? '');
}

function inOrder(labels: string[]): string[] {
  return labels.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}
