import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { InputError } from '../../../shared/errors.ts';
import { quoted, suggest } from '../../../shared/wording.ts';
import type { CommonOptions } from './option-values.ts';

/** `cairn [FILE]`. It also gets whatever was meant as a command and is none. */
export function addOpen(program: Command): void {
  program
    .argument('[FILE]', 'open the app on this project or table')
    .allowExcessArguments()
    .action(async (file: string | undefined) => {
      if (file !== undefined && /^[a-z]+$/i.test(file) && !existsSync(file)) {
        const commands = program.commands.map((command) => command.name());
        throw new InputError(
          `There is no command or file ${quoted(file)}. ${suggest(file, commands)}`,
        );
      }
      if (program.args.length > 1) throw new InputError('The app opens one file at a time.');

      const { openApp } = await import('./open-app.ts');
      await openApp({ ...program.opts<CommonOptions>(), file });
    });
}
