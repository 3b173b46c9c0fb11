import { Argument, type Command } from 'commander';
import {
  SYNTHETIC_WARNING,
  syntheticLayouts,
  type SyntheticLayout,
} from '../../../shared/studies.ts';
import { counted } from '../../../shared/wording.ts';
import { refuseDestination } from '../../api/export-destination.ts';
import { writeSynthetic } from '../../export/synthetic.ts';
import { filePath, wholeNumber, type CommonOptions } from './option-values.ts';
import { printJson, tell, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface GenerateOptions extends CommonOptions {
  out: string;
  rows: number;
  seed: number;
}

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('write a synthetic table in the columns of a study’s data')
    .addArgument(new Argument('<STUDY>', 'whose columns').choices(syntheticLayouts))
    .requiredOption('--out <F>', 'the CSV file to write', filePath)
    .option('--rows <N>', 'how many rows', wholeNumber(1, 2 ** 31 - 1), 100_000)
    .option('--seed <N>', 'another seed makes other rows', wholeNumber(0, 2 ** 32 - 1), 1);
  command.action((layout: SyntheticLayout) =>
    generate(layout, command.optsWithGlobals<GenerateOptions>()),
  );
}

async function generate(layout: SyntheticLayout, options: GenerateOptions): Promise<void> {
  const { out, rows, seed } = options;
  refuseDestination(out, null);
  await withCore(options, (core) =>
    core.exclusively(() =>
      core.scheduler.runJob('prepare', 'Making a synthetic table', (job) =>
        writeSynthetic(job, { layout, rows, seed }, out),
      ),
    ),
  );
  warn([SYNTHETIC_WARNING]);
  if (options.json) printJson({ rows, out, warnings: [SYNTHETIC_WARNING] });
  else tell(`Wrote ${counted(rows, 'synthetic row')} to ${out}.`);
}
