import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { Cancelled } from '../../../shared/errors.ts';
import { metricOf, type Experiment } from '../../../shared/experiment.ts';
import { outcomesOf, type ModelSummary, type Run } from '../../../shared/results.ts';
import { chooseModel } from '../../api/choose-model.ts';
import type { Core } from '../../api/core.ts';
import { runExperiment } from '../../api/experiments.ts';
import { formatLeaderboard, type Extras } from './leaderboard.ts';
import type { CommonOptions } from './option-values.ts';
import { print, printJson, tell, warn } from './terminal.ts';
import { openOrCreate, withCore } from './with-core.ts';

export type ReportFlags = CommonOptions & Extras;

export function addReportFlags(command: Command): Command {
  return command
    .optionsGroup('The report:')
    .option('--all-settings', 'list every setting, with its train and validation scores')
    .addOption(
      new Option('--test-scores', 'and its test score, in --json too').implies({
        allSettings: true,
      }),
    );
}

/** What `train` and `run` both do once they have an experiment. */
export function execute(experiment: Experiment, path: string, options: ReportFlags): Promise<void> {
  return reportRun(options, (core) => {
    const isNew = !existsSync(path);
    const project = openOrCreate(core, path);
    if (isNew) project.runs.plan(withFullPaths(experiment));
    return runExperiment(core, { experiment });
  });
}

function withFullPaths(experiment: Experiment): Experiment {
  const sources = Object.entries(experiment.data).map(([name, source]) => [
    name,
    { ...source, files: source.files?.map((file) => resolve(file)) },
  ]);
  return { ...experiment, data: Object.fromEntries(sources) as Experiment['data'] };
}

/** Prints the leaderboard of the run that `carryOut` gives. */
export async function reportRun(
  options: ReportFlags,
  carryOut: (core: Core) => Promise<Run>,
): Promise<void> {
  const { run, favourite } = await withCore(options, async (core) => ({
    run: await carryOut(core).catch((error: unknown) => {
      if (error instanceof Cancelled) adviseResuming(core);
      throw error;
    }),
    favourite: chooseModel(core.requireProject().runs.outlines()).model.name,
  }));

  const best = run.models[0].name;
  warn(warningsOf(run));
  if (options.json) printJson(toJson(run, options));
  else print(...formatLeaderboard(run, options));

  if (favourite !== best) {
    tell(`An earlier model, ${favourite}, scores better, so predict uses it unless given --model.`);
  }
}

function adviseResuming({ project }: Core): void {
  if (project?.runs.outlines().at(-1)?.status !== 'cancelled') return;
  tell(`What has finished is saved. To go on: cairn resume ${project.path}`);
}

function warningsOf({ findings, warnings }: Run): string[] {
  return [...findings.map(({ message }) => message), ...warnings];
}

function toJson(run: Run, { testScores }: Extras): object {
  const { rows, findings, autopilot, models, trials, classes, selection, experiment } = run;
  return {
    rows,
    best: models[0].name,
    warnings: warningsOf(run),
    findings,
    autopilot,
    task: experiment.task,
    metric: metricOf(experiment),
    classes,
    selection,
    models: models.map(withOutcomes),
    trials: testScores ? trials : trials.map(({ test, ...trial }) => trial),
  };
}

function withOutcomes(model: ModelSummary): object {
  const { confusion, learner, params } = model;
  return {
    ...model,
    outcomes:
      confusion?.labels.map((label, at) => ({ label, ...outcomesOf(confusion, at) })) ?? null,
    overfits: learner === 'stack' && params.method === 'sameRows',
  };
}
