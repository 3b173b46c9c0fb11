import type { Command } from 'commander';
import { formatBytes } from '../../../shared/wording.ts';
import { saveReport } from '../../api/report.ts';
import { findRun } from '../../compare/scope.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { filePath, type CommonOptions } from './option-values.ts';
import { printJson, tell, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface ReportOptions extends CommonOptions {
  out: string;
  target?: string;
  run?: string;
  model?: string;
}

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write the data, the recipe, the scores and the charts as one HTML file')
    .argument('<P>', 'the project')
    .requiredOption('--out <F>', 'the HTML file to write', filePath)
    .option('--target <COL>', 'the target to report on, instead of the latest')
    .option('--run <RUN>', 'only the models of this run, by its name or number')
    .option('--model <NAME>', 'the model to look at closely, instead of the best');
  command.action((project: string) => report(project, command.optsWithGlobals<ReportOptions>()));
}

async function report(path: string, options: ReportOptions): Promise<void> {
  const { out, target, model } = options;
  const written = await withCore(options, (core) => {
    core.switchTo(ProjectFile.open(path));
    const runs = core.requireProject().runs.outlines();
    const run = options.run === undefined ? undefined : findRun(runs, options.run).id;
    return saveReport(core, { path: out, target, run, model });
  });

  warn(written.warnings);
  if (options.json) {
    printJson({ ...written, out });
  } else {
    const subject = written.model ?? written.run ?? written.dataset;
    tell(`Wrote a report on ${subject} to ${out} (${formatBytes(written.bytes)}).`);
  }
}
