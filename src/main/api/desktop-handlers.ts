import type { desktopRequests } from '../../shared/desktop/requests.ts';
import { GIGABYTE, type SettingsView } from '../../shared/desktop/settings.ts';
import { describeThisHost } from '../desktop/host-facts.ts';
import { defaultMemoryBudget, defaultThreads } from '../scheduler/scheduler.ts';
import type { Core } from './core.ts';
import type { Checked, Handlers } from './handlers.ts';

export function readSettings({ settings, fixedThreads }: Core): SettingsView {
  const memory = Number((defaultMemoryBudget() / GIGABYTE).toFixed(1));
  return {
    ...settings.read(),
    automatic: { threads: defaultThreads(), memory },
    fixedThreads,
    file: settings.path,
  };
}

export async function editSettings(
  core: Core,
  change: Checked<'settings.edit'>,
): Promise<SettingsView> {
  await core.settings.edit(change);
  core.emitState();
  return readSettings(core);
}

export const desktopHandlers: Handlers<keyof typeof desktopRequests> = {
  'settings.read': readSettings,
  'settings.edit': editSettings,
  'host.describe': describeThisHost,
  'host.check': async (core) => (await import('../desktop/doctor.ts')).checkHost(core),
  'log.read': async ({ log }) => ({ path: log.path, text: await log.readEnd() }),
  // The page cannot tell its own faults from those of the core, which are in the log already.
  'log.fault': ({ log }, fault) => {
    if (!log.hasLogged(fault)) log.fault('the page', fault);
    return null;
  },
};
