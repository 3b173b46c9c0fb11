import type { Setting } from '../../shared/learners/description.ts';
import type { ModelSummary, Run, Trial } from '../../shared/results.ts';

/** Holds predictions that an unfinished run still needs. Each slot has one labelled list at a time. */
export interface CheckpointStore {
  /** Roughly what saving so many bytes takes. */
  secondsFor(bytes: number): number;
  /** It goes on in the background. One that is cut short is simply not there. */
  save(slot: string, label: string, arrays: readonly Float64Array[]): void;
  /** In shared memory. Null unless the slot has that label, and arrays of those lengths. */
  load(slot: string, label: string, lengths: readonly number[]): Float64Array[] | null;
}

export interface EarlierResults extends Pick<Run, 'trials' | 'selection'> {
  models: (ModelSummary & { inputs: string[] })[];
}

/** Saving predictions may take this share of the time that it would take to make them again. */
const WORTHWHILE_SHARE = 0.03;

export function keyOf(setting: Setting): string {
  return JSON.stringify(Object.entries(setting).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** What a run had finished before it was cut short, and where it keeps what it finishes now. */
export class SavedWork {
  readonly selection: Run['selection'];
  /** Seconds from the run's start to its last trial. */
  readonly seconds: number;
  readonly #models: EarlierResults['models'];
  readonly #trials: Map<number, Map<string, Trial>>;
  readonly #store: CheckpointStore | null;

  constructor(
    store: CheckpointStore | null = null,
    { trials, models, selection }: EarlierResults = { trials: [], models: [], selection: null },
  ) {
    this.selection = selection;
    this.seconds = trials.reduce((latest, { finishedAt }) => Math.max(latest, finishedAt), 0);
    this.#store = store;
    this.#models = models;
    const bySearch = Map.groupBy(trials, ({ search }) => search).entries();
    this.#trials = new Map(
      bySearch.map(([search, own]) => [
        search,
        new Map(own.map((each) => [keyOf(each.params), each])),
      ]),
    );
  }

  trialsOf(search: number): Trial[] {
    return [...(this.#trials.get(search)?.values() ?? [])];
  }

  trial(search: number, setting: Setting): Trial | undefined {
    return this.#trials.get(search)?.get(keyOf(setting));
  }

  /** The model that one of some competing searches has made. */
  modelOf(searches: readonly number[]): EarlierResults['models'][number] | undefined {
    return this.#models.find(
      ({ learner, search }) => learner !== 'stack' && searches.includes(search),
    );
  }

  hasStack(index: number): boolean {
    return this.#models.some(({ learner, search }) => learner === 'stack' && search === index);
  }

  /** `seconds` is what the setting's predictions took to make. Cheap ones are made again instead. */
  keep(slot: string, setting: Setting, arrays: readonly Float64Array[], seconds: number): void {
    const bytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
    if (!this.#store || this.#store.secondsFor(bytes) > seconds * WORTHWHILE_SHARE) return;
    this.#store.save(slot, keyOf(setting), arrays);
  }

  recall(slot: string, setting: Setting, lengths: readonly number[]): Float64Array[] | null {
    return this.#store?.load(slot, keyOf(setting), lengths) ?? null;
  }
}
