import type { Experiment } from '../../shared/experiment.ts';
import type { Suggestion } from '../../shared/suggestions.ts';
import { counted, listed, quoted } from '../../shared/wording.ts';
import type { Sketch } from './sketch.ts';

/** In fewer values than this, a pattern may well be chance. */
export const LEAST_VALUES = 20;

export interface Setting {
  experiment: Experiment;
  /** Of the whole dataset, before any step. */
  sourceRows: number;
  /** The sample was drawn from more rows. */
  isSampled: boolean;
  /** All columns of the sample, but for those that the experiment leaves out. */
  all: Sketch[];
  /** The names of all its columns. */
  names: Set<string>;
}

export interface Finding {
  suggestion: Suggestion;
  /** Later rules do not see these columns, so a column gets one piece of advice at a time. */
  about: Sketch[];
}

export type Rule = (columns: Sketch[], setting: Setting) => Finding[];

export function namesOf(columns: Sketch[]): string[] {
  return columns.map(({ name }) => name);
}

/** For a title: the one column's name, or else how many there are. */
export function subjectOf(columns: Sketch[]): string {
  return columns.length === 1 ? quoted(columns[0].name) : counted(columns.length, 'column');
}

/** For a reason: `"a" has`, or `"a", "b" have`. */
export function nameWith(columns: Sketch[], singular: string, plural: string): string {
  return `${listed(namesOf(columns).map(quoted), 5)} ${columns.length === 1 ? singular : plural}`;
}
