import type { Saved } from '../../shared/bridge.ts';
import type { Failure } from '../../shared/errors.ts';
import { modelFormatDescriptions, type ModelFormat } from '../../shared/model-export/formats.ts';
import type { ModelExport } from '../../shared/model-export/results.ts';
import { bridge } from '../bridge/bridge.ts';
import { fileNameFor } from '../saving/file-name.ts';
import { failureOf } from '../state/core.svelte.ts';

/** The choice of a format, and the export that it starts. */
export class ModelExporting {
  format = $state<ModelFormat>('js');
  isBusy = $state(false);
  failure = $state.raw<Failure | null>(null);
  result = $state.raw<Saved<ModelExport> | null>(null);

  choose(format: ModelFormat): void {
    this.format = format;
    this.failure = null;
  }

  async start(model: string): Promise<void> {
    if (this.isBusy) return;
    const { format } = this;
    const name = fileNameFor(model, modelFormatDescriptions[format].extension);
    this.isBusy = true;
    this.failure = null;
    const outcome = await bridge.save('model.export', { format, model }, name);
    this.isBusy = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.result = outcome.value;
  }

  /** An experiment is written without a job, and a run that is going on must not be stopped. */
  cancel(): void {
    if (this.format !== 'experiment') void bridge.request('job.cancel', {});
  }
}
