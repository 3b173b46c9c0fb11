import type { Experiment } from '../../../shared/experiment.ts';
import { chooseModel } from '../../api/choose-model.ts';
import { runExperiment } from '../../api/experiments.ts';
import { formatLeaderboard } from './leaderboard.ts';
import type { CommonOptions } from './option-values.ts';
import { print, printJson, tell, warn } from './terminal.ts';
import { openOrCreate, withCore } from './with-core.ts';

/** What `train` and `run` both do once they have an experiment. */
export async function execute(
  experiment: Experiment,
  path: string,
  options: CommonOptions,
): Promise<void> {
  const { run, favourite } = await withCore(options, async (core) => {
    const project = openOrCreate(core, path);
    return {
      run: await runExperiment(core, { experiment }),
      favourite: chooseModel(project.runs.outlines()).model.name,
    };
  });

  const { rows, warnings, models, trials } = run;
  const best = models[0].name;
  warn(warnings);
  if (options.json) printJson({ rows, best, warnings, models, trials });
  else print(...formatLeaderboard(run));

  if (favourite !== best) {
    tell(`An earlier model, ${favourite}, scores better, so predict uses it unless given --model.`);
  }
}
