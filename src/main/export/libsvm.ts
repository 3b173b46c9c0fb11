import { toLine } from '../../shared/csv.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { LegendEntry } from '../../shared/export.ts';
import { toCell, type Dataset } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { ExportColumn } from '../../workers/export/layout.ts';
import type { ChosenColumn } from './survey.ts';

export type Roles = Pick<Experiment, 'target' | 'ignore' | 'categorical'>;

/** The target, then the inputs. Unlike training, this takes a target of any type. */
export function chooseLibsvmColumns(dataset: Dataset, roles: Roles): ChosenColumn[] {
  if (roles.target === '') {
    throw new InputError('LIBSVM begins each row with the target. Choose a target first.');
  }
  const names = dataset.columns.map(({ name }) => name);
  const known = new Set(names);
  const absent = [roles.target, ...roles.ignore, ...roles.categorical].find(
    (name) => !known.has(name),
  );
  if (absent !== undefined) {
    throw new InputError(
      `The prepared table has no column ${quoted(absent)}. ${suggest(absent, names)}`,
    );
  }

  const ignored = new Set([roles.target, ...roles.ignore]);
  const labels = new Set(roles.categorical);
  const inputs = dataset.columns.flatMap(({ name, type }, place) =>
    ignored.has(name) ? [] : { place, isCategorical: type === 'text' || labels.has(name) },
  );
  if (inputs.length === 0) {
    throw new InputError('LIBSVM needs a column besides the target, and all are left out.');
  }
  const place = names.indexOf(roles.target);
  return [{ place, isCategorical: dataset.columns[place].type === 'text' }, ...inputs];
}

export function legendOf([target, ...inputs]: ExportColumn[]): LegendEntry[] {
  const labels = meaningsOf({ ...target, hasMissing: false }).map((entry, number): LegendEntry => {
    return { role: 'label', number: target.categories ? number : null, ...entry };
  });
  const features = inputs.flatMap(meaningsOf).map((entry, place): LegendEntry => {
    return { role: 'feature', number: place + 1, ...entry };
  });
  return [...labels, ...features];
}

export function legendAsCsv(legend: readonly LegendEntry[]): string {
  const fields = ['role', 'number', 'column', 'meaning', 'category'] as const;
  const lines = legend.map((entry) => toLine(fields.map((field) => entry[field])));
  return toLine(fields) + lines.join('');
}

type Meaning = Pick<LegendEntry, 'column' | 'meaning' | 'category'>;

function meaningsOf({ name: column, type, categories, hasMissing }: ExportColumn): Meaning[] {
  if (!categories) return [{ column, meaning: 'value', category: null }];
  const meanings = categories.map((value): Meaning => {
    const category = typeof value === 'string' ? value : String(toCell(type, value));
    return { column, meaning: 'category', category };
  });
  return hasMissing ? [...meanings, { column, meaning: 'missing', category: null }] : meanings;
}
