import { attempt, Cancelled, toFailure, type Failure, type Outcome } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import { withOptions } from '../../shared/option-edits.ts';
import type { Preview } from '../../shared/receipt.ts';
import type { Dataset, SourceState } from '../../shared/table.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import { chooseOffer, offerPaths, type Offer } from './offers.ts';

/** An import that is over sooner than this never shows its dialog. */
const PATIENCE_MILLISECONDS = 700;

/** From the same files, at once or after a look at the settings, or from newly chosen ones. */
export type Rereading = 'refresh' | 'settings' | 'data' | 'folder';

export interface ImportOrder {
  /** Without one, the files of the dataset that it replaces. */
  offer?: Offer;
  options: ImportOptions;
  replaces?: Dataset;
  /** It starts only when the user says so. */
  waits?: boolean;
}

type Result = Outcome<{ dataset: number | null }>;

/**
 * One import, from the drop to the dataset. It starts by itself with what is detected, and stops to
 * wait when there are sheets to choose from, when it fails, or when the user changes an option.
 */
export class Importing {
  readonly core: Core;
  readonly replaces: Dataset | undefined;
  readonly #previews = new NewestOnly();
  readonly #ended = Promise.withResolvers<Result>();
  readonly #uploads = new AbortController();
  #offer: Offer;
  /** The id of the dataset that the result takes the place of. */
  #target: number | undefined;
  #paths: Promise<Outcome<string[]>> | undefined;
  /** The whole files once they are there, and until then perhaps their starts. */
  #previewed: { paths: string[]; isWhole: boolean } | null = null;
  /** Settles when the core has answered the latest request to import. */
  #request: Promise<Result> | null = null;
  /** Goes up whenever the import under way stops being the one that is wanted. */
  #attempt = 0;
  /** False if another job was running, which refuses the import and must not be cancelled for it. */
  #ownsJob = false;

  stage = $state<'opening' | 'waiting' | 'uploading' | 'importing'>('opening');
  isShown = $state(false);
  names = $state.raw<string[]>([]);
  options = $state.raw<ImportOptions>({});
  /** The latest that succeeded. It is out of date while there is a `previewFailure`. */
  preview = $state.raw<Preview | null>(null);
  previewFailure = $state.raw<Failure | null>(null);
  failure = $state.raw<Failure | null>(null);
  /** The share that a browser has sent, or null when it is not sending. */
  uploaded = $state<number | null>(null);
  /** Of the dataset that it replaces, for as long as its own files are the ones read. */
  source = $state<SourceState | null>(null);

  constructor(core: Core, { offer, options, replaces, waits }: ImportOrder) {
    this.core = core;
    this.replaces = replaces;
    this.options = options;
    this.#target = replaces?.id;
    this.#offer = offer ?? offerPaths(replaces?.paths ?? [], replaces?.origin ?? 'disk');
    if (waits) this.#wait();
    if (replaces && !offer) void this.#checkSource(replaces);
  }

  async run(): Promise<Result> {
    const timer = setTimeout(() => (this.isShown = true), PATIENCE_MILLISECONDS);
    void this.#begin();
    try {
      return await this.#ended.promise;
    } finally {
      clearTimeout(timer);
      this.#uploads.abort();
    }
  }

  edit(options: ImportOptions): void {
    this.options = options;
    this.failure = null;
    void this.#stop();
    this.#wait();
    void this.#refreshPreview();
  }

  cancel(): void {
    void this.#stop().then((last) => {
      this.#ended.resolve(last?.ok ? last : { ok: false, failure: toFailure(new Cancelled()) });
    });
  }

  /** For a dataset whose own files are gone. */
  async chooseAgain(kind: 'data' | 'folder'): Promise<void> {
    const offer = await chooseOffer(this.core.bridge, kind);
    this.failure = failureOf(offer);
    if (!offer.ok || !offer.value) return;
    this.#offer = offer.value;
    this.source = null;
    await this.#open();
  }

  async start(): Promise<void> {
    const attempt = ++this.#attempt;
    this.failure = null;
    this.stage = 'uploading';
    const [paths] = await Promise.all([this.#paths, this.#request]);
    await this.#previews.idle();
    if (attempt !== this.#attempt || !paths) return;
    if (!paths.ok) return this.#ended.resolve(paths);

    this.stage = 'importing';
    this.#ownsJob = this.core.job === null;
    const outcome = await (this.#request = this.#ask(paths.value));
    // An import that was over before it could be stopped is replaced by the next attempt.
    if (outcome.ok) this.#target = outcome.value.dataset ?? undefined;
    if (attempt !== this.#attempt) return;
    if (outcome.ok || !(this.#ownsJob ? this.#mayBeMended(outcome.failure) : this.isShown)) {
      return this.#ended.resolve(outcome);
    }
    this.failure = outcome.failure;
    this.#wait();
  }

  async #begin(): Promise<void> {
    await this.#open();
    if (this.stage !== 'opening' || this.#attempt > 0) return;
    const hasSheets = this.preview?.receipt.files.some(({ sheets = [] }) => sheets.length > 1);
    if (hasSheets && !this.replaces) this.#wait();
    else await this.start();
  }

  /** Resolves when there is a preview, or when it is clear that there will be none. */
  async #open(): Promise<void> {
    const offer = this.#offer;
    const { signal } = this.#uploads;
    this.names = offer.names;
    this.#previewed = null;
    const starts = attempt(async () => (await offer.starts?.(signal)) ?? null);
    const paths = starts.then(() =>
      attempt(() => offer.paths(signal, (share) => (this.uploaded = share))),
    );
    this.#paths = paths;
    const whole = paths.then(async (outcome) => {
      this.uploaded = null;
      if (!outcome.ok) return this.#ended.resolve(outcome);
      this.#previewed = { paths: outcome.value, isWhole: true };
      await this.#refreshPreview();
    });

    const first = await starts;
    if (first.ok && first.value) {
      this.#previewed ??= { paths: first.value, isWhole: false };
      await this.#refreshPreview();
      if (this.preview) return;
    }
    await whole;
  }

  #refreshPreview(): Promise<void> {
    return this.#previews.run(async () => {
      if (!this.#previewed) return;
      const { paths, isWhole } = this.#previewed;
      const outcome = await this.core.ask('files.preview', { paths, options: this.options });
      if (this.#previews.hasWaiting) return;
      if (outcome.ok) this.preview = outcome.value;
      // A workbook or a Parquet file cannot be read from its start alone, and that is no fault.
      this.previewFailure = isWhole || this.preview ? failureOf(outcome) : null;
    });
  }

  #ask(paths: string[]): Promise<Result> {
    const options = this.#applicableOptions();
    const from = { paths, origin: this.#offer.origin };
    if (this.#target === undefined) return this.core.ask('files.open', { ...from, options });
    return this.core.ask('dataset.refresh', { dataset: this.#target, options, from });
  }

  /** Without what was said about columns that another header, sheet or file has taken away. */
  #applicableOptions(): ImportOptions {
    const { options, preview } = this;
    if (!preview || this.previewFailure || preview.files.length > preview.receipt.files.length) {
      return options;
    }
    const columns = options.columns?.filter((own) =>
      preview.columns.some(({ name }) => name === own.name),
    );
    return withOptions(options, { columns: columns?.length ? columns : undefined });
  }

  /** An empty, absent or damaged file has no first rows, and its message names no option. */
  #mayBeMended({ kind, message }: Failure): boolean {
    if (kind !== 'input') return false;
    const hasOptions = Object.keys(this.options).length > 0;
    return this.preview !== null || hasOptions || this.source === 'gone' || /option/.test(message);
  }

  #wait(): void {
    this.stage = 'waiting';
    this.isShown = true;
  }

  /** Gives the answer to the last request, which may have succeeded all the same. */
  async #stop(): Promise<Result | null> {
    this.#attempt++;
    if (this.stage === 'importing' && this.#ownsJob) await this.core.ask('job.cancel', {});
    return this.#request;
  }

  async #checkSource({ id }: Dataset): Promise<void> {
    const outcome = await this.core.ask('dataset.source', { dataset: id });
    if (outcome.ok) this.source = outcome.value;
  }
}
