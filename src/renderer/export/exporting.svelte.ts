import type { Saved } from '../../shared/bridge.ts';
import type { Failure } from '../../shared/errors.ts';
import {
  exportFormatDescriptions,
  exportOptionsSchema,
  type ExportOptions,
  type ExportSummary,
} from '../../shared/export.ts';
import { fittedStepsOf } from '../../shared/steps/registry.ts';
import { fileName } from '../components/format.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Draft } from '../state/draft.svelte.ts';

/** The export dialog's choices, and the export that it starts. */
export class Exporting {
  readonly #draft: () => Draft;
  #chosen = $state.raw(exportOptionsSchema.parse({}));

  isOpen = $state(false);
  isBusy = $state(false);
  failure = $state.raw<Failure | null>(null);
  result = $state.raw<Saved<ExportSummary> | null>(null);
  legendSavedAt = $state<string | null>(null);

  readonly job = $derived.by(() => (this.isBusy ? this.#draft().core.job : null));

  readonly hasTarget = $derived.by(() => this.#draft().experiment.target !== '');

  readonly hasFittedSteps = $derived.by(
    () => fittedStepsOf(this.#draft().experiment.recipe).length > 0,
  );

  /** What was chosen, less what the experiment or the format does not allow. */
  readonly options: ExportOptions = $derived.by(() => {
    const { format, fitted, rows, partColumn } = this.#chosen;
    if (!this.hasTarget) return exportOptionsSchema.parse({ format });
    return {
      format,
      rows,
      fitted: fitted && this.hasFittedSteps,
      partColumn: partColumn && format !== 'libsvm',
    };
  });

  readonly canExport = $derived(this.hasTarget || this.options.format !== 'libsvm');

  constructor(draft: () => Draft) {
    this.#draft = draft;
  }

  open(): void {
    this.result = this.failure = this.legendSavedAt = null;
    this.isOpen = true;
  }

  choose(change: Partial<ExportOptions>): void {
    // Whoever takes fitted columns elsewhere needs to know which rows they were learned from.
    const implied = change.fitted ? { partColumn: true } : {};
    this.#chosen = { ...this.#chosen, ...implied, ...change };
    this.failure = null;
  }

  /** Stops the export if one is under way, and otherwise closes the dialog. */
  dismiss(): void {
    if (this.isBusy) void this.#draft().core.ask('job.cancel', {});
    else this.isOpen = false;
  }

  async start(): Promise<void> {
    if (this.isBusy) return;
    const { core, experiment, dataset } = this.#draft();
    const { format, rows } = this.options;
    const stem = (dataset?.name ?? 'table').replace(/[\\/:*?"<>|\p{Cc}]/gu, '-');
    const [extension] = exportFormatDescriptions[format].extensions;
    const name = `${stem}-${rows === 'all' ? 'prepared' : rows}.${extension}`;

    this.isBusy = true;
    this.failure = null;
    const input = { experiment, options: this.options };
    const outcome = await core.bridge.save(
      'export.table',
      $state.snapshot<unknown>(input) as typeof input,
      name,
    );
    this.isBusy = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.result = outcome.value;
  }

  async saveLegend(): Promise<void> {
    const legend = this.result?.answer.legend;
    if (!this.result || !legend) return;
    const name = `${fileName(this.result.place).replace(/\.[^.]*$/, '')}-legend.csv`;
    const outcome = await this.#draft().core.bridge.save('export.legend', { legend }, name);
    this.failure = failureOf(outcome);
    if (outcome.ok && outcome.value) this.legendSavedAt = outcome.value.place;
  }
}
