import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { ColumnProfile } from '../../shared/profile.ts';
import { type Dataset, toCell } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';

export function positionOf(dataset: Dataset, column: string): number {
  const names = dataset.columns.map(({ name }) => name);
  if (names.includes(column)) return names.indexOf(column);
  throw new InputError(
    `${quoted(dataset.name)} has no column ${quoted(column)}. ${suggest(column, names)}`,
  );
}

/** A short task for each chunk, so that it runs during a job and lets the grid's pages through. */
export async function profileColumn(
  core: Core,
  input: Checked<'column.profile'>,
): Promise<ColumnProfile> {
  const { scheduler } = core;
  const table = core.requireProject().datasets.table(input.dataset);
  const position = positionOf(table.dataset, input.column);
  const { rows, columns } = table.dataset;
  const { type, missing, min = 0, max = 0 } = columns[position];

  const largest = Math.max(Math.abs(min), Math.abs(max));
  const tally = await scheduler.quick('startProfile', { rows, largest });
  let firstRow = 0;
  for (const index of table.chunkRows.keys()) {
    const chunk = table.read(index, [position]);
    await scheduler.quick('tallyChunk', { tally, chunk, firstRow });
    firstRow += chunk.rows;
  }
  const profile = await scheduler.quick('finishProfile', { tally, present: rows - missing });

  const keys = profile.commonest.map(({ key }) => key);
  const texts = type === 'text' ? await textsOf(scheduler, table, position, keys) : null;
  const commonest = profile.commonest.map(({ key, count }) => {
    return { value: texts ? (texts.get(key) ?? null) : toCell(type, key), count };
  });
  return { ...profile, commonest };
}

async function textsOf(
  scheduler: Scheduler,
  table: StoredTable,
  position: number,
  keys: number[],
): Promise<Map<number, string>> {
  const texts = new Map<number, string>();
  for (let index = 0; index < table.chunkRows.length && texts.size < keys.length; index++) {
    const chunk = table.read(index, [position]);
    const found = await scheduler.quick('findTexts', { chunk, keys });
    for (const [key, text] of found) texts.set(key, text);
  }
  return texts;
}
