import { type Evidence, noEvidence } from '../../shared/cell-evidence.ts';
import { InputError } from '../../shared/errors.ts';
import {
  type ColumnOptions,
  importLimits,
  type ImportOptions,
} from '../../shared/import-options.ts';
import type { ColumnType } from '../../shared/table.ts';
import { formatCount } from '../../shared/wording.ts';
import type { ChunkPlan } from '../../workers/import/cells/read-chunk.ts';
import type { Job } from '../scheduler/job.ts';
import { type Choice, chooseReadings } from './choose-readings.ts';
import type { ChosenColumn } from './column-warnings.ts';
import { inOrder } from './in-order.ts';
import { addEvidence } from './sightings.ts';
import type { Source } from './source.ts';

/** Every name in any of the files, in the order of first appearance. */
export function unionOfNames(sources: Source[]): string[] {
  const names = [...new Set(sources.flatMap((source) => source.columns))];
  if (names.length > importLimits.columns) {
    throw new InputError(
      `Together the files have ${formatCount(names.length)} columns, over the limit of ` +
        `${formatCount(importLimits.columns)}. Import only files that share their columns.`,
    );
  }
  return names;
}

/**
 * For each name, the options for the whole import with the column's own on top. A type that every
 * file with the column declares stands in for one from the user.
 */
export function optionsByColumn(
  names: string[],
  options: ImportOptions,
  sources: Source[],
): ColumnOptions[] {
  const own = new Map(options.columns?.map((column) => [column.name, column]));
  const declared = new Map<string, ColumnType | undefined>();
  for (const source of sources) {
    for (const name of source.columns) {
      const type = name === options.sourceColumn ? 'text' : source.declared?.get(name);
      declared.set(name, declared.has(name) && declared.get(name) !== type ? undefined : type);
    }
  }
  return names.map((name) => ({
    name,
    type: own.get(name)?.type ?? declared.get(name),
    decimal: own.get(name)?.decimal ?? options.decimal,
    dateOrder: own.get(name)?.dateOrder ?? options.dateOrder,
  }));
}

/** The columns that are read from some files, and what has been learned of them so far. */
export class TableColumns {
  readonly #sources: Source[];
  readonly #columns: ColumnOptions[];
  readonly #options: ImportOptions;
  #evidence: Evidence[];

  constructor(sources: Source[], columns: ColumnOptions[], options: ImportOptions) {
    this.#sources = sources;
    this.#columns = columns;
    this.#options = options;
    this.#evidence = columns.map(noEvidence);
  }

  /** Takes the evidence of the next chunk. */
  learn(evidence: Evidence[]): void {
    evidence.forEach((later, column) => addEvidence(this.#evidence[column], later));
  }

  /** The best readings on the evidence so far. */
  choose(): ChosenColumn[] {
    const cases = this.#columns.map((column, at) => ({ ...column, evidence: this.#evidence[at] }));
    const choices = chooseReadings(cases, this.#sources[0].detected.separator ?? ',');
    return cases.map((column, at) => ({ ...column, choice: choices[at] }));
  }

  /** The best readings for the first rows of each file. Those rows are then forgotten. */
  async guess(job: Job): Promise<ChosenColumn[]> {
    const planFor = this.plan('survey', this.choose());
    await inOrder(
      this.#sources,
      job.threads + 1,
      (source) => source.sample.read(planFor(source), false),
      (chunk) => this.learn(chunk.evidence),
    );
    const guesses = this.choose();
    this.#evidence = this.#columns.map(noEvidence);
    return guesses;
  }

  plan(
    stage: ChunkPlan['stage'],
    columns: (ColumnOptions & { choice: Choice })[],
  ): (source: Source) => ChunkPlan {
    const { missing, sourceColumn } = this.#options;
    let latest: { source: Source; plan: ChunkPlan } | undefined;
    return (source) => {
      if (latest?.source === source) return latest.plan;
      const places = new Map(source.columns.map((name, place) => [name, place]));
      const plans = columns.map(({ name, type, choice }) => ({
        ...(name === sourceColumn
          ? { source: -1, constant: source.name }
          : { source: places.get(name) ?? -1 }),
        reading: choice.reading,
        type,
      }));
      latest = { source, plan: { stage, columns: plans, missing } };
      return latest.plan;
    };
  }
}
