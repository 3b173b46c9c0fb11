import type { Command } from 'commander';
import { inspectFiles } from '../../api/tables.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import type { CommonOptions } from './option-values.ts';
import { withStandardInput } from './standard-input.ts';
import { reportTable } from './table-report.ts';
import { withCore } from './with-core.ts';

type InspectOptions = CommonOptions & ImportFlags;

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('show what an import would read, and its receipt')
    .argument('<FILE...>', 'the table, in files or a folder; - is standard input');
  addImportFlags(command).action((files: string[]) =>
    inspect(files, command.optsWithGlobals<InspectOptions>()),
  );
}

async function inspect(given: string[], options: InspectOptions): Promise<void> {
  const reading = importOptionsFrom(options);
  const table = await withStandardInput(given, (files) =>
    withCore(options, (core) => inspectFiles(core, files, reading)),
  );
  reportTable(table, options);
}
