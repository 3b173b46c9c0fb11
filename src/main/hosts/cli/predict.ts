import type { Command } from 'commander';
import { describeThreshold } from '../../../shared/diagnostics/wording.ts';
import { counted } from '../../../shared/wording.ts';
import { checkDestination, runPrediction, savePrediction } from '../../api/predictions.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { filePath, nameList, type CommonOptions } from './option-values.ts';
import { printJson, tell, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface PredictOptions extends CommonOptions {
  out: string;
  model?: string;
  keep?: string[];
}

export function addPredict(program: Command): void {
  const command = program
    .command('predict')
    .description('write a prediction for each row of a table')
    .argument('<P>', 'the project')
    .argument('<FILE...>', 'the table, in files or a folder')
    .requiredOption('--out <F>', 'the CSV file to write', filePath)
    .option('--model <NAME>', 'the model to use, instead of the best')
    .option('--keep <A,B>', 'columns to copy into the output', nameList);
  command.action((project: string, files: string[]) =>
    predict(project, files, command.optsWithGlobals<PredictOptions>()),
  );
}

async function predict(path: string, paths: string[], options: PredictOptions): Promise<void> {
  const { out, keep = [] } = options;
  const { model, rows, columns, noted, threshold, warnings } = await withCore(
    options,
    async (core) => {
      core.switchTo(ProjectFile.open(path));
      // Saving checks this too, but by then the work has been done.
      checkDestination(out, core.requireProject(), paths);
      const prediction = await runPrediction(core, { paths, model: options.model, keep });
      await savePrediction(core, { path: out });
      return prediction;
    },
  );

  warn(warnings);
  if (options.json) {
    printJson({ model, rows, columns, noted, threshold, warnings, out });
  } else {
    const notes = noted > 0 ? `, with ${counted(noted, 'note')}` : '';
    tell(`Wrote ${counted(rows, 'prediction')} by ${model} to ${out}${notes}.`);
    if (threshold) tell(describeThreshold(threshold));
  }
}
