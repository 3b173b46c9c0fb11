import { metricOf } from '../../shared/experiment.ts';
import type { FileScore } from '../../shared/predict/results.ts';
import { counted, listed, quoted } from '../../shared/wording.ts';
import type { Judged, ScoredPiece } from '../../workers/predict/scoring.ts';
import type { Job } from '../scheduler/job.ts';
import type { UsableModel } from './usable-model.ts';

const MOST_STRANGERS = 300;

/** Adds up what the chunks have found out about the target. */
export class Scorecard {
  readonly #pieces: ScoredPiece[] = [];
  readonly #counts = { rows: 0, withoutTarget: 0, withUnknownClass: 0, covered: 0 };
  readonly #strangers: Judged['strangers'] = new Map();

  add({ piece, counts, strangers }: Judged): void {
    if (piece.actual.length > 0) this.#pieces.push(piece);
    for (const name of Object.keys(counts) as (keyof typeof counts)[]) {
      this.#counts[name] += counts[name];
    }
    for (const [label, match] of strangers) {
      if (this.#strangers.size < MOST_STRANGERS) this.#strangers.set(label, match);
    }
  }

  /** Nothing about the target stands in the way of the predictions. */
  async conclude(
    job: Job,
    { run, model, threshold }: UsableModel,
    hasInterval: boolean,
  ): Promise<{ score: FileScore | null; warnings: string[] }> {
    const { target } = run.experiment;
    const warnings = this.#describeStrangers(target);
    if (this.#pieces.length === 0) return { score: null, warnings };

    const { covered, ...counts } = this.#counts;
    const scored = await job.add({
      task: 'predict.score',
      input: { pieces: this.#pieces, classes: run.classes, threshold: threshold?.value ?? null },
      label: 'Scoring',
      family: 'data',
      work: 200 * counts.rows,
    });
    if ('error' in scored) {
      return { score: null, warnings: [...warnings, `There is no score. ${scored.error}`] };
    }
    const part = model.test ? 'test' : model.validation ? 'validation' : 'train';
    const score = {
      target,
      metric: metricOf(run.experiment),
      ...counts,
      ...scored,
      coverage: hasInterval ? covered / counts.rows : null,
      own: { part, scores: model[part]! },
    } as const;
    return { score, warnings };
  }

  #describeStrangers(target: string): string[] {
    const strangers = [...this.#strangers];
    const respelled = strangers.flatMap(([label, match]) =>
      match === null ? [] : `${quoted(label)} as ${quoted(match)}`,
    );
    const unknown = strangers.flatMap(([label, match]) => (match === null ? quoted(label) : []));
    const rows = counted(this.#counts.withUnknownClass, 'row');
    return [
      respelled.length > 0 && `In ${quoted(target)}, took ${listed(respelled, 6)}.`,
      unknown.length > 0 &&
        `The model has no class ${unknown.slice(0, 6).join(', ')} of ${quoted(target)}, so ${rows} could not be scored.`,
    ].filter((warning) => warning !== false);
  }
}
