import type { Command } from 'commander';
import { resumeRun } from '../../api/resume.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { addReportFlags, reportRun, type ReportFlags } from './execute.ts';
import { filePath, wholeNumber } from './option-values.ts';
import { tell } from './terminal.ts';

interface ResumeOptions extends ReportFlags {
  run?: number;
}

export function addResume(program: Command): void {
  const command = program
    .command('resume')
    .description('finish a run that was interrupted, without redoing what it had finished')
    .argument('<P>', 'the project', filePath)
    .option('--run <ID>', 'which run; else the latest unfinished one', wholeNumber(1, 2 ** 31));
  addReportFlags(command).action((path: string) =>
    resume(path, command.optsWithGlobals<ResumeOptions>()),
  );
}

function resume(path: string, options: ResumeOptions): Promise<void> {
  return reportRun(options, async (core) => {
    const project = ProjectFile.open(path);
    core.switchTo(project);
    // The process may have been killed just after its work was done, and a script cannot tell.
    const runs = project.runs.list();
    const latest = runs.at(-1);
    if (options.run === undefined && latest && runs.every(({ status }) => status === 'finished')) {
      tell(`${latest.name} had finished already.`);
      if (latest.models.length > 0) return latest;
    }
    return resumeRun(core, { run: options.run });
  });
}
