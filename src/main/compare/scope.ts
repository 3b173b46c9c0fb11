import { rivalsOf, targetsOf, taskOfRun } from '../../shared/compare/scope.ts';
import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { metrics, taskMetrics, type MetricName } from '../../shared/metrics.ts';
import type { RequestInput } from '../../shared/requests.ts';
import { listed, quoted, suggest } from '../../shared/wording.ts';
import type { RunOutline } from '../project/runs.ts';

/** What a leaderboard is of. */
export interface Scope {
  target: string;
  targets: string[];
  metric: MetricName;
  /** Newest first. Each has a model. */
  runs: RunOutline[];
  notes: string[];
}

export function findScope(all: RunOutline[], wanted: RequestInput<'compare.board'>): Scope {
  const trained = all.filter(({ models }) => models.length > 0);
  if (trained.length === 0) throw new InputError('The project has no model yet. Train one first.');
  const targets = targetsOf(trained);
  const offered = wanted.run === undefined ? trained : [trainedRun(all, wanted.run)];
  const { target = targetsOf(offered)[0] } = wanted;
  const ofTarget = offered.filter(({ experiment }) => experiment.target === target);
  if (ofTarget.length === 0) {
    const holder = wanted.run === undefined ? 'The project' : quoted(offered[0].name);
    const advice = suggest(target, targetsOf(offered));
    throw new InputError(`${holder} has no model of ${quoted(target)}. ${advice}`);
  }

  const metricsOf = (run: RunOutline): readonly MetricName[] => taskMetrics[taskOfRun(run)];
  const { metric = metricOf(ofTarget.at(-1)!.experiment) } = wanted;
  const lead = ofTarget.findLast((run) => metricsOf(run).includes(metric));
  if (!lead) {
    throw new InputError(
      `The models of ${quoted(target)} have no ${metrics[metric].label}. ` +
        `Choose from ${listed(metricsOf(ofTarget[0]))}.`,
    );
  }
  const runs = rivalsOf(lead, ofTarget);
  const others = ofTarget.filter((run) => !runs.includes(run)).map(({ name }) => name);
  const otherwise = lead.classes ? 'a number' : 'classes';
  const note = `Left out, for taking ${quoted(target)} as ${otherwise}: ${listed(others)}.`;
  return { target, targets, metric, runs, notes: others.length > 0 ? [note] : [] };
}

/** By its name, or else by its number. Of several of one name, the latest. */
export function findRun(all: RunOutline[], name: string): RunOutline {
  const run = all.findLast((each) => each.name === name) ?? all.find(({ id }) => `${id}` === name);
  if (run) return run;
  const known = all.map((each) => each.name);
  throw new InputError(`The project has no run ${quoted(name)}. ${suggest(name, known)}`);
}

function trainedRun(all: RunOutline[], id: number): RunOutline {
  const run = all.find((each) => each.id === id);
  if (!run) throw new InputError(`The project has no run ${id}.`);
  if (run.models.length === 0) throw new InputError(`${quoted(run.name)} has no model.`);
  return run;
}
