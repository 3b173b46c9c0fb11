import { parse } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import type { Report } from '../../shared/report/report.ts';
import type { Core } from '../api/core.ts';
import { drawBoard } from '../compare/board.ts';
import { diagnose } from '../diagnostics/diagnosis.ts';
import { measureImportance } from '../explain/importance.ts';
import { findSubject } from '../explain/subject.ts';
import type { Job } from '../scheduler/job.ts';
import type { Topic, Wishes } from './topic.ts';

const SHUFFLES = 5;

/** Works out what Compare would show of the topic. */
export async function gatherReport(
  job: Job,
  core: Core,
  { dataset, run, model, notes }: Topic,
  wishes: Wishes,
): Promise<Report> {
  const project = core.requireProject();
  const report: Report = {
    project: parse(project.path).name,
    writtenAt: new Date().toISOString(),
    dataset,
    run: (run && project.runs.list().find(({ id }) => id === run.id)) ?? null,
    otherRuns: [],
    model: model?.id ?? null,
    board: null,
    diagnosis: null,
    importance: null,
    notes: [...notes],
  };
  if (!run || !model) return report;

  /** The rest of the report stands without a part whose rows have gone. */
  async function ifPossible<Part>(lack: string, work: () => Promise<Part>): Promise<Part | null> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report.notes.push(`${lack} ${error.message}`);
      return null;
    }
  }

  const { target } = run.experiment;
  const metric = metricOf(run.experiment);
  const board = await drawBoard(job, project, { target, metric, run: wishes.run });
  const ranked = new Set(board.cohorts.flatMap(({ runs }) => runs));
  report.board = board;
  report.otherRuns = project.runs
    .outlines()
    .filter(({ id }) => id !== run.id && ranked.has(id))
    .map((other) => ({ ...other, trials: [] }));
  report.diagnosis = await ifPossible('The model’s errors are not charted.', () =>
    diagnose(job, core, [{ run, model }], { part: model.test ? 'test' : 'validation' }),
  );
  report.importance = await ifPossible('The columns’ importance is left out.', async () => {
    const order = { model: model.id, by: 'source', repeats: SHUFFLES } as const;
    return measureImportance(job, await findSubject(core, model.id), order);
  });
  return report;
}
