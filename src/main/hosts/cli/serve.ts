import type { Command } from 'commander';
import type { ServeOptions } from './open-app.ts';
import { wholeNumber } from './option-values.ts';

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .option('--port <N>', 'the port; any free one without it', wholeNumber(0, 65_535))
    .option('--no-open', 'print the address, and open no browser');
  command.action(async () => {
    const { serve } = await import('./open-app.ts');
    await serve(command.optsWithGlobals<ServeOptions>());
  });
}
