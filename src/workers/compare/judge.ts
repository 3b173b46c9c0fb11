import { createHash } from 'node:crypto';
import type { Correction, Interval, Standing } from '../../shared/compare/board.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { outputsOf } from '../../shared/task.ts';
import { decodeHeldOut, trialRows, type HeldOut, type HeldOutPart } from '../evaluate/held-out.ts';
import { gather } from '../frame/parts.ts';
import { findOptimism, type Candidate } from './correction.ts';
import { clamp, countTries, findInterval, lossInterval, shareInterval } from './interval.ts';
import type { Resampled } from './interval.ts';
import { wideningFor } from './normal.ts';
import { drawResamples, replicate } from './resamples.ts';
import { tally, type Scorable } from './tallies.ts';
import { findTies } from './ties.ts';
import { dealUnits, type Dependence, type Units } from './units.ts';

export interface Contestant {
  id: number;
  run: number;
  /** Models are paired only where this is the same, and so are the rows and their truth. */
  kind: string;
  /** 0 for a numeric target. */
  classes: number;
  dependence: Dependence;
  validation: number | null;
  test: number | null;
  heldOut: Uint8Array | null;
}

export interface TrialSample {
  run: number;
  score: number;
  sample: Uint8Array;
}

export interface Contest {
  metric: MetricName;
  /** Best first. */
  models: Contestant[];
  /** Best first. */
  trials: TrialSample[];
}

export type Judgement = Pick<
  Standing,
  'model' | 'interval' | 'testInterval' | 'verdict' | 'behind'
>;

/** What was resampled. `units` are groups or blocks of time, unless `dependence` is none. */
export interface Evidence {
  total: number;
  kept: number;
  units: number;
  dependence: Dependence;
  isEnough: boolean;
}

/** Models of the same rows, best first. */
export interface Judged {
  models: Judgement[];
  /** Null without stored predictions of validated rows. */
  evidence: Evidence | null;
  corrected: Correction | null;
}

type Opened = Contestant & Record<'parts', HeldOut | null>;

interface Sampling extends Evidence {
  dealt: Units;
  scale: number;
}

const RESAMPLES = 2000;
const LEAST_UNITS = 5;

export function judgeModels({ metric, models, trials }: Contest): Judged[] {
  const cohorts = Map.groupBy(models.map(open), identify);
  return [...cohorts.values()].map((cohort) => judgeCohort(metric, cohort, trials));
}

function open(model: Contestant): Opened {
  const parts = model.heldOut && decodeHeldOut(model.heldOut, model.classes);
  return { ...model, parts };
}

/** Without predictions, nothing shows that two runs had the same rows. */
function identify({ kind, run, parts }: Opened): string {
  if (!parts?.validation) return `run ${run}`;
  const { total, rows, actual } = parts.validation;
  return `${kind} ${total} ${createHash('sha256').update(rows).update(actual).digest('hex')}`;
}

function samplingOf({ total, rows, keys }: HeldOutPart, wanted: Dependence): Sampling {
  const kept = rows.length;
  const dependence = keys ? wanted : 'none';
  const dealt = dealUnits(kept, dependence, keys);
  // More rows of the same groups or times may add little, so those are given no credit.
  const scale = dependence === 'none' ? Math.sqrt(Math.min(1, kept / total)) : 1;
  const units = dealt.count;
  return { total, kept, units, dependence, isEnough: units >= LEAST_UNITS, dealt, scale };
}

function measure(
  metric: MetricName,
  scorable: Scorable,
  score: number,
  { dealt, dependence, scale }: Sampling,
): Resampled & { interval: Interval | null } {
  const tallied = tally(metric, scorable, dealt);
  const resamples = drawResamples(dealt.count, RESAMPLES);
  const resampled = { score, tallied, replicates: replicate(tallied, resamples) };
  const tries = dependence === 'none' ? countTries(metric, scorable.classes, tallied) : null;
  if (tries) return { ...resampled, interval: shareInterval(score, tries / scale ** 2) };
  const isLoss = metrics[metric].better === 'lower';
  const interval = isLoss ? lossInterval(resampled, resamples, scale) : null;
  return { ...resampled, interval: interval ?? findInterval(metric, resampled, scale) };
}

function judgeCohort(metric: MetricName, cohort: Opened[], trials: TrialSample[]): Judged {
  const [{ classes, dependence, parts }] = cohort;

  const models = cohort.map(({ id, test, parts }): Judgement => {
    const sampling = parts?.test && samplingOf(parts.test, dependence);
    const isTested = sampling?.isEnough && test !== null;
    const testInterval = isTested
      ? measure(metric, { ...parts!.test!, classes }, test, sampling).interval
      : null;
    return { model: id, interval: null, testInterval, verdict: null, behind: null };
  });
  if (!parts?.validation) return { models, evidence: null, corrected: null };

  const sampling = samplingOf(parts.validation, dependence);
  const { dealt, scale, ...evidence } = sampling;
  // Those that lack the score come last.
  const scored = cohort.filter(({ validation }) => validation !== null);
  if (!evidence.isEnough || scored.length === 0) return { models, evidence, corrected: null };

  const measured = scored.map((model) =>
    measure(metric, { ...model.parts!.validation!, classes }, model.validation!, sampling),
  );
  findTies(metric, measured, scale * wideningFor(dealt.count)).forEach((ruling, place) => {
    Object.assign(models[place], ruling, { interval: measured[place].interval });
  });
  return { models, evidence, corrected: correct(metric, scored, trials, evidence) };
}

/** On the rows that trials keep. A model whose setting is among the trials is not counted twice. */
function correct(
  metric: MetricName,
  models: Opened[],
  trials: TrialSample[],
  { total, dependence }: Evidence,
): Correction {
  const [winner] = models;
  const { classes } = winner;
  const width = outputsOf(classes);
  const part = winner.parts!.validation!;
  const wanted = new Set(trialRows(part.rows, width));
  const places = Uint32Array.from(part.rows.keys()).filter((at) => wanted.has(part.rows[at]));
  const actual = gather(part.actual, places);
  const sign = metrics[metric].better === 'lower' ? 1 : -1;

  const ofModels = models.map(({ validation, parts }): Candidate => {
    const predicted = gather(parts!.validation!.predicted, places, width);
    return { score: validation!, actual, predicted, classes };
  });
  const twins = models.map(({ run, validation }) => `${run} ${validation}`);
  const runs = new Set(models.map(({ run }) => run));
  const ofTrials = trials.flatMap(({ run, score, sample }): Candidate[] => {
    const twin = twins.indexOf(`${run} ${score}`);
    if (twin >= 0) twins[twin] = '';
    if (twin >= 0 || !runs.has(run) || sample.length !== places.length * width * 4) return [];
    // One that beats the winner was not on offer: its model was deleted, or chosen by another metric.
    if (sign * score < sign * winner.validation!) return [];
    const predicted = new Float64Array(new Float32Array(Uint8Array.from(sample).buffer));
    return [{ score, actual, predicted, classes }];
  });

  const candidates = [...ofModels, ...ofTrials];
  const units = dealUnits(places.length, dependence, part.keys && gather(part.keys, places));
  const share = Math.min(1, places.length / total);
  const luck = findOptimism(metric, candidates, units, share, dependence === 'none');
  const score = clamp(metric, winner.validation! + sign * luck);
  return { score, optimism: Math.abs(score - winner.validation!), candidates: candidates.length };
}
