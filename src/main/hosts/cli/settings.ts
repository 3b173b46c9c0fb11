import type { Command } from 'commander';
import {
  MEMORY_GIGABYTES,
  settingsSchema,
  type Settings,
  type SettingsView,
} from '../../../shared/desktop/settings.ts';
import { InputError } from '../../../shared/errors.ts';
import { MOST_THREADS } from '../../../shared/pool-memory.ts';
import { quoted, suggest } from '../../../shared/wording.ts';
import { editSettings, readSettings } from '../../api/desktop-handlers.ts';
import { splitAssignment, type CommonOptions } from './option-values.ts';
import { print, printJson, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

const ALLOWED: Record<keyof Settings, string> = {
  threads: `auto or a whole number from 1 to ${MOST_THREADS}`,
  memory: `auto or gigabytes from ${MEMORY_GIGABYTES.least} to ${MEMORY_GIGABYTES.most}`,
  theme: 'system, light or dark',
};

export function addSettings(program: Command): void {
  const command = program
    .command('settings')
    .description('show or change the settings')
    .argument('[NAME=VALUE...]', 'threads=N|auto, memory=GB|auto, theme=system|light|dark');
  command.action(async (assignments: string[]) => {
    const options = command.optsWithGlobals<CommonOptions>();
    const change = Object.fromEntries(assignments.map(readAssignment));
    const view = await withCore(options, async (core) =>
      assignments.length > 0 ? editSettings(core, change) : readSettings(core),
    );
    const { settings, automatic, file, problem } = view;
    const warnings = problem === null ? [] : [problem];
    warn(warnings);
    if (options.json) printJson({ settings, automatic, file, warnings });
    else print(...formatSettings(view));
  });
}

function readAssignment(text: string): [string, unknown] {
  const assignment = splitAssignment(text);
  if (!assignment) throw new InputError(`Give a setting as NAME=VALUE, not as ${quoted(text)}.`);
  const { name, value } = assignment;
  const known = settingsSchema.keyof().safeParse(name).data;
  if (!known) {
    const advice = suggest(name, Object.keys(ALLOWED));
    throw new InputError(`There is no setting ${quoted(name)}. ${advice}`);
  }
  const number = value === 'auto' ? null : Number(value);
  const checked = settingsSchema.shape[known].safeParse(known === 'theme' ? value : number);
  if (checked.success) return [known, checked.data];
  throw new InputError(`The setting ${known} must be ${ALLOWED[known]}, not ${quoted(value)}.`);
}

function formatSettings({ settings, automatic, file }: SettingsView): string[] {
  const { threads, memory, theme } = settings;
  return [
    `threads  ${threads ?? `auto (${automatic.threads})`}`,
    `memory   ${memory === null ? `auto (${automatic.memory} GB)` : `${memory} GB`}`,
    `theme    ${theme}`,
    '',
    `Kept in ${file}`,
  ];
}
