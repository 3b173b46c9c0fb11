import { Option, type Command } from 'commander';
import { metricOf, type Experiment } from '../../../shared/experiment.ts';
import { outcomesOf, type ModelSummary, type Run } from '../../../shared/results.ts';
import { chooseModel } from '../../api/choose-model.ts';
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
export async function execute(
  experiment: Experiment,
  path: string,
  options: ReportFlags,
): Promise<void> {
  const { run, favourite } = await withCore(options, async (core) => {
    const project = openOrCreate(core, path);
    return {
      run: await runExperiment(core, { experiment }),
      favourite: chooseModel(project.runs.outlines()).model.name,
    };
  });

  const best = run.models[0].name;
  warn(warningsOf(run));
  if (options.json) printJson(toJson(run, options));
  else print(...formatLeaderboard(run, options));

  if (favourite !== best) {
    tell(`An earlier model, ${favourite}, scores better, so predict uses it unless given --model.`);
  }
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
