import type { Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { isProject, openFiles } from '../../api/projects.ts';
import { reportDataset } from './dataset.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import { filePath, type CommonOptions } from './option-values.ts';
import { withStandardInput } from './standard-input.ts';
import { openOrCreate, withCore } from './with-core.ts';

interface ImportCommandOptions extends CommonOptions, ImportFlags {
  project: string;
}

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description('add a table to a project, as a dataset')
    .argument('<FILE...>', 'the table, in files or a folder; - is standard input')
    .requiredOption('--project <P>', 'the project file to create or add to', filePath);
  addImportFlags(command).action((files: string[]) =>
    importTable(files, command.optsWithGlobals<ImportCommandOptions>()),
  );
}

function importTable(given: string[], flags: ImportCommandOptions): Promise<void> {
  const options = importOptionsFrom(flags);
  const mistaken = given.find(isProject);
  if (mistaken) throw new InputError(`${mistaken} is a project, not a table.`);
  return withStandardInput(given, (paths, isPasted) =>
    withCore(flags, async (core) => {
      const { datasets } = openOrCreate(core, flags.project);
      const origin = isPasted ? 'paste' : 'disk';
      const { dataset } = await openFiles(core, { paths, options, origin });
      await reportDataset(core, datasets.get(dataset!), flags);
    }),
  );
}
