import { join } from 'node:path';
import { z } from 'zod';
import { settingsFolder } from '../user-folders.ts';
import { readJsonObject, writeJson } from './json-file.ts';

const USUAL_SIZE = { width: 1360, height: 860 };
const LEAST_SIZE = { width: 1100, height: 700 };

const areaSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().min(1),
  height: z.int().min(1),
});

const stateSchema = z.object({
  /** When it is neither maximised nor full screen. */
  bounds: areaSchema,
  isMaximized: z.boolean(),
  isFullScreen: z.boolean(),
});

export type Area = z.output<typeof areaSchema>;
export type WindowState = z.output<typeof stateSchema>;

export interface Placement extends Area {
  minWidth: number;
  minHeight: number;
}

function stateFile(home?: string): string {
  return join(settingsFolder(home), 'window.json');
}

export function readWindowState(home?: string): WindowState | undefined {
  return stateSchema.safeParse(readJsonObject(stateFile(home))).data;
}

export function saveWindowState(state: WindowState, home?: string): Promise<void> {
  return writeJson(stateFile(home), state);
}

/**
 * Puts the whole window on the display that held most of it, or if that has gone, in the middle of
 * the first. The displays are given as their work areas.
 */
export function placeWindow(last: Area | undefined, displays: readonly Area[]): Placement {
  const [best] = last ? displays.toSorted((a, b) => overlap(b, last) - overlap(a, last)) : [];
  const isInSight = last !== undefined && overlap(best, last) > 0;
  const display = isInSight ? best : displays[0];

  const minWidth = Math.min(LEAST_SIZE.width, display.width);
  const minHeight = Math.min(LEAST_SIZE.height, display.height);
  const width = clamp((last ?? USUAL_SIZE).width, minWidth, display.width);
  const height = clamp((last ?? USUAL_SIZE).height, minHeight, display.height);
  const along = (wanted: number | undefined, start: number, spare: number): number =>
    isInSight ? clamp(wanted!, start, start + spare) : start + Math.floor(spare / 2);
  const x = along(last?.x, display.x, display.width - width);
  const y = along(last?.y, display.y, display.height - height);
  return { x, y, width, height, minWidth, minHeight };
}

function overlap(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
