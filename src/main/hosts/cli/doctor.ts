import type { Command } from 'commander';
import { formatCheckup } from '../../../shared/desktop/checkup.ts';
import type { CommonOptions } from './option-values.ts';
import { print, printJson } from './terminal.ts';
import { withCore } from './with-core.ts';

export function addDoctor(program: Command): void {
  const command = program.command('doctor').description('check this installation');
  command.action(async () => {
    const options = command.optsWithGlobals<CommonOptions>();
    const { checkHost } = await import('../../desktop/doctor.ts');
    const checkup = await withCore(options, checkHost);
    if (options.json) printJson(checkup);
    else print(...formatCheckup(checkup));
    if (!checkup.ok) process.exitCode = 1;
  });
}
