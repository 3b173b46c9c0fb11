import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toFailure } from '../../../shared/errors.ts';
import { MOST_THREADS } from '../../../shared/pool-memory.ts';
import { Log } from '../../desktop/log.ts';
import { findInstallation } from '../../installation.ts';
import { addCompare } from './compare.ts';
import { addDataset } from './dataset.ts';
import { addDiagnose } from './diagnose.ts';
import { addExplain } from './explain.ts';
import { addExplore } from './explore.ts';
import { addGenerate } from './generate.ts';
import { addImport } from './import.ts';
import { addInspect } from './inspect.ts';
import { addLeaks } from './leaks.ts';
import { addModel } from './model.ts';
import { addOpen } from './open.ts';
import { wholeNumber } from './option-values.ts';
import { addPredict } from './predict.ts';
import { addPrepare } from './prepare.ts';
import { addReport } from './report.ts';
import { addResume } from './resume.ts';
import { addRun } from './run.ts';
import { addServe } from './serve.ts';
import { addSettings } from './settings.ts';
import { tell } from './terminal.ts';
import { addExport } from './export.ts';
import { addShare } from './share.ts';
import { addDoctor } from './doctor.ts';
import { addTrain } from './train.ts';

const EXIT = { success: 0, failure: 1, badInput: 2 };

function createProgram(): Command {
  const manifest = readFileSync(join(findInstallation().root, 'package.json'), 'utf8');
  const { version, description } = JSON.parse(manifest) as Record<string, string>;

  const program = new Command('cairn')
    .description(description)
    .version(version)
    .option(
      '--threads <N>',
      'threads to use; without it, the setting or one per core',
      wholeNumber(1, MOST_THREADS),
    )
    .option('--json', 'write the result as one JSON value')
    .setOptionValue('json', false)
    .helpCommand(true)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  const commands = [
    addServe,
    addInspect,
    addImport,
    addDataset,
    addExplore,
    addPrepare,
    addLeaks,
    addTrain,
    addRun,
    addResume,
    addCompare,
    addDiagnose,
    addExplain,
    addModel,
    addReport,
    addPredict,
    addExport,
    addShare,
    addSettings,
    addDoctor,
    addGenerate,
    addOpen,
  ];
  // A command inherits the program's settings, and only `addOpen` wants excess arguments let in.
  for (const add of commands) add(program);
  return program;
}

/** Says what went wrong, and gives the exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return EXIT.success;
    // Asked for help with an unknown command, commander has listed the known ones.
    if (error.code !== 'commander.help') tell(`cairn: ${asSentence(error.message)}`);
    return EXIT.badInput;
  }

  const { kind, message, stack } = toFailure(error);
  if (kind === 'internal') {
    tell('cairn: Something went wrong.', ...(stack ?? message).split('\n'));
    logFault(error);
  } else {
    tell(`cairn: ${message}`);
  }
  return kind === 'input' ? EXIT.badInput : EXIT.failure;
}

function logFault(error: unknown): void {
  const log = new Log();
  log.fault('the command line', toFailure(error));
  tell(`For a bug report, see ${log.path} and run "cairn doctor".`);
}

/** Commander writes "error: unknown option", and any suggestion on a second line. */
function asSentence(message: string): string {
  const text = message.replace(/^error: /, '').replace(/\n\((Did you mean .*)\)$/, '. $1');
  return text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');
}

// A reader such as `head` may leave before everything has been written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failure;
  });
}

process.on('uncaughtExceptionMonitor', logFault);

try {
  await createProgram().parseAsync(process.argv);
} catch (error) {
  process.exitCode = report(error);
}
