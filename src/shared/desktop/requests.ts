import { z } from 'zod';
import type { Checkup, HostFacts } from './checkup.ts';
import { settingsSchema, type SettingsView } from './settings.ts';

const nothing = z.strictObject({});

/** All of these are answered during a job. */
export const desktopRequests = {
  'settings.read': nothing,
  /** Changes the settings that it names. */
  'settings.edit': settingsSchema.partial(),
  'host.describe': nothing,
  'host.check': nothing,
  'log.read': nothing,
  /** Logs a fault that the page has met. */
  'log.fault': z.strictObject({ message: z.string(), stack: z.string().optional() }),
};

export interface DesktopResponses {
  'settings.read': SettingsView;
  'settings.edit': SettingsView;
  'host.describe': HostFacts;
  'host.check': Checkup;
  /** The text is the end of the file. */
  'log.read': { path: string; text: string };
  'log.fault': null;
}
