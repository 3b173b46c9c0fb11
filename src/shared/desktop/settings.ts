import { z } from 'zod';
import { MOST_THREADS } from '../pool-memory.ts';

export const themes = ['system', 'light', 'dark'] as const;

export type Theme = (typeof themes)[number];

export const GIGABYTE = 2 ** 30;

/** Fits work in a memory that ends at 4 GB, and their estimates are rough. */
export const MEMORY_GIGABYTES = { least: 0.25, most: 3 };

/** Null leaves the choice to Cairn. */
export const settingsSchema = z.strictObject({
  threads: z.int().min(1).max(MOST_THREADS).nullable(),
  /** The scheduler's budget, in gigabytes. */
  memory: z.number().min(MEMORY_GIGABYTES.least).max(MEMORY_GIGABYTES.most).nullable(),
  theme: z.enum(themes),
});

export type Settings = z.output<typeof settingsSchema>;

export const USUAL_SETTINGS: Settings = { threads: null, memory: null, theme: 'system' };

export interface SettingsView {
  settings: Settings;
  /** What null stands for on this computer. */
  automatic: { threads: number; memory: number };
  /** From `--threads`, which wins over the setting. */
  fixedThreads: number | null;
  file: string;
  /** What in the file could not be used. */
  problem: string | null;
}
