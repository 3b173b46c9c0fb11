import { Option, type Command } from 'commander';
import { modelFormats, type ModelFormat } from '../../../shared/model-export/formats.ts';
import type { ModelExport, Port } from '../../../shared/model-export/results.ts';
import { CALLER_STEPS_ADVICE, inputsTitle } from '../../../shared/model-export/wording.ts';
import { formatBytes } from '../../../shared/wording.ts';
import { exportModel } from '../../model-export/export-model.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { filePath, type CommonOptions } from './option-values.ts';
import { formatTable, print, printJson, tell, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface ExportOptions extends CommonOptions {
  format: ModelFormat;
  out: string;
  model?: string;
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('write a model as JavaScript or ONNX, or the experiment that made it')
    .argument('<P>', 'the project')
    .addOption(
      new Option('--format <FORMAT>', 'what to write').choices(modelFormats).makeOptionMandatory(),
    )
    .requiredOption('--out <F>', 'the file to write', filePath)
    .option('--model <NAME>', 'the model to export, instead of the best');
  command.action((project: string) => write(project, command.optsWithGlobals<ExportOptions>()));
}

async function write(path: string, options: ExportOptions): Promise<void> {
  const { format, model, out } = options;
  const written = await withCore(options, (core) => {
    core.switchTo(ProjectFile.open(path));
    return exportModel(core, { format, model, path: out });
  });

  warn(written.warnings);
  if (options.json) return printJson({ ...written, out });
  const subject = format === 'experiment' ? `the experiment of ${written.model}` : written.model;
  // Where the file itself goes to stdout, nothing may follow it.
  (out === '/dev/stdout' ? tell : print)(...describeUsage(written));
  tell(`Wrote ${subject} to ${out} (${formatBytes(written.bytes)}).`);
}

function describeUsage({ format, inputs, outputs, callerSteps }: ModelExport): string[] {
  const steps = callerSteps.map(({ name, summary }) => `  ${name}: ${summary}`);
  return [
    listPorts(inputsTitle(format), inputs),
    listPorts('Outputs', outputs),
    steps.length > 0 ? [CALLER_STEPS_ADVICE, ...steps] : [],
  ].flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
}

function listPorts(title: string, ports: Port[]): string[] {
  if (ports.length === 0) return [];
  return formatTable(
    [title, 'Type', ''].map((heading) => ({ heading, align: 'left' })),
    ports.map(({ name, type, meaning = '' }) => [name, type, meaning]),
  );
}
