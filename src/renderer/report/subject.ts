import type { Cohort, Standing } from '../../shared/compare/board.ts';
import type { Report } from '../../shared/report/report.ts';
import type { ModelSummary } from '../../shared/results.ts';
import type { Listed } from '../compare/entries.ts';

/** The model that a report is about, and its place on the leaderboard. */
export interface Subject extends Listed {
  standing: Standing;
  cohort: Cohort;
}

export function findModel({ run: own, otherRuns }: Report, id: number): Listed {
  for (const run of own ? [own, ...otherRuns] : otherRuns) {
    const model = run.models.find((each) => each.id === id);
    if (model) return { run, model };
  }
  throw new Error(`The report has no model ${id}.`);
}

export function subjectOf(report: Report): Subject | null {
  for (const cohort of report.board?.cohorts ?? []) {
    const standing = cohort.standings.find(({ model }) => model === report.model);
    if (standing) return { ...findModel(report, standing.model), standing, cohort };
  }
  return null;
}

/** A tree that asks nothing, whatever it has been renamed. */
export function isBaseline({ learner, params }: ModelSummary): boolean {
  return learner === 'tree' && params.maxDepth === 0;
}
