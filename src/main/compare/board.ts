import { setImmediate } from 'node:timers/promises';
import type { Board, Cohort, Standing } from '../../shared/compare/board.ts';
import { simplestOf } from '../../shared/compare/simplicity.ts';
import { lossOf, metrics, type MetricName, type Scores } from '../../shared/metrics.ts';
import type { RequestInput } from '../../shared/requests.ts';
import { compareScores } from '../../shared/results.ts';
import type { Contest, Judged, Judgement } from '../../workers/compare/judge.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Job } from '../scheduler/job.ts';
import { conclude, noteLimits } from './conclusions.ts';
import { describeCohort, describeDifference, footingsOf, type Footing } from './footing.ts';
import { findScope, type Scope } from './scope.ts';

/** Trials that are worse than so many others are hardly ever picked by a resample. */
const MOST_TRIALS = 1000;
const TRIALS_AT_A_TIME = 100;
const MOST_REMEMBERED = 16;

/** Predictions never change and ids are never used again, so an answer stays true. */
const remembered = new WeakMap<ProjectFile, Map<string, Judged[]>>();

export async function drawBoard(
  job: Job,
  project: ProjectFile,
  wanted: RequestInput<'compare.board'>,
): Promise<Board> {
  const scope = findScope(project.runs.outlines(), wanted);
  const { target, targets, metric, runs, notes } = scope;
  const footings = footingsOf(project, runs);
  // Of two that score alike, the later comes first.
  const ranked = runs
    .flatMap((run) => run.models.map((model) => ({ run, model })))
    .sort((a, b) => compareScores(a.model, b.model, metric));
  const byId = new Map(ranked.map((each) => [each.model.id, each]));

  const groups = (await judge(job, project, scope, ranked, footings))
    .map((judged) => {
      const members = judged.models.map(({ model }) => byId.get(model)!);
      const own = runs.filter((run) => members.some((member) => member.run === run));
      return { judged, members, own: own.map(({ id }) => footings.get(id)!) };
    })
    .sort((a, b) => b.own[0].run.id - a.own[0].run.id);

  const cohorts = groups.map(({ judged, members, own }, place): Cohort => {
    const standings = members.map((member, at) => standingOf(member, judged.models[at], metric));
    const level = standings.filter(({ verdict }) => verdict === 'best' || verdict === 'tie');
    if (level.length > 1) {
      const { id } = simplestOf(level.map(({ model }) => byId.get(model)!.model));
      level.find(({ model }) => model === id)!.isSimplest = true;
    }
    return {
      runs: own.map(({ run }) => run.id),
      title: describeCohort(own),
      difference: place === 0 ? null : describeDifference(own[0], groups[0].own[0]),
      standings,
      corrected: judged.corrected,
      conclusions: conclude(standings, judged.corrected, metric),
      notes: noteLimits(own, members, judged.evidence, metric),
    };
  });
  return { target, targets, metric, cohorts, notes };
}

function scoreIn(scores: Scores | null, metric: MetricName): number | null {
  const score = scores?.[metric];
  return score !== undefined && Number.isFinite(score) ? score : null;
}

function standingOf({ run, model }: ChosenModel, judged: Judgement, metric: MetricName): Standing {
  const { id, name, learner, seconds, bytes, isStarred, note } = model;
  const [train, validation, test] = [model.train, model.validation, model.test].map((scores) =>
    scoreIn(scores, metric),
  );
  const [worse, better] =
    metrics[metric].better === 'lower' ? [validation, train] : [train, validation];
  const gap = worse === null || better === null ? null : worse - better;
  const { interval, testInterval, verdict, behind } = judged;
  return {
    ...{ model: id, name, run: run.id, runName: run.name, learner },
    ...{ train, validation, test, interval, testInterval, gap },
    ...{ verdict, behind, isSimplest: false, seconds, bytes, isStarred, note },
  };
}

async function judge(
  job: Job,
  project: ProjectFile,
  { metric, runs }: Scope,
  ranked: ChosenModel[],
  footings: Map<number, Footing>,
): Promise<Judged[]> {
  const trials = [];
  for (const { id: run } of runs) {
    const own = project.runs.trialScores(run);
    const best = own.sort((a, b) => lossOf(a.validation, metric) - lossOf(b.validation, metric));
    trials.push(...best.slice(0, MOST_TRIALS).map((trial) => ({ ...trial, run })));
    await setImmediate();
  }
  const known = remembered.get(project) ?? new Map<string, Judged[]>();
  remembered.set(project, known);
  const key = JSON.stringify([
    metric,
    ranked.map(({ run, model }) => [model.id, footings.get(run.id)!.kind]),
    trials.map(({ id }) => id),
  ]);
  if (known.has(key)) return known.get(key)!;

  const contest: Contest = { metric, models: [], trials: [] };
  for (const { run, model } of ranked) {
    const { kind, dependence } = footings.get(run.id)!;
    contest.models.push({
      ...{ id: model.id, run: run.id, kind, dependence, classes: run.classes?.length ?? 0 },
      validation: scoreIn(model.validation, metric),
      test: scoreIn(model.test, metric),
      heldOut: project.models.heldOut(model.id),
    });
    await setImmediate();
  }
  for (const [place, { id, run, validation }] of trials.entries()) {
    const score = scoreIn(validation, metric);
    const sample = project.runs.trialSample(id);
    if (score !== null && sample) contest.trials.push({ run, score, sample });
    if (place % TRIALS_AT_A_TIME === 0) await setImmediate();
  }

  const judged = await job.add({
    task: 'judgeModels',
    input: contest,
    label: 'Comparing the models',
    family: 'data',
    work: ranked.length * 2e7 + trials.length * 1e6,
  });
  if (known.size >= MOST_REMEMBERED) known.delete([...known.keys()][0]);
  known.set(key, judged);
  return judged;
}
