import { toLine } from '../../shared/csv.ts';
import { InputError } from '../../shared/errors.ts';
import type { reportRequests } from '../../shared/report/requests.ts';
import { writeWhole } from '../export/whole-file.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import type { Handlers } from './handlers.ts';

const PICTURE_STARTS = ['\x89PNG', '<svg'];

export const reportHandlers: Handlers<keyof typeof reportRequests> = {
  'chart.save': (core, { picture, path }) => {
    if (!PICTURE_STARTS.includes(String.fromCharCode(...picture.subarray(0, 4)))) {
      throw new InputError(`Cannot write ${path}: the picture is neither PNG nor SVG.`);
    }
    return save(core, path, picture);
  },
  'table.save': (core, { rows, path }) => save(core, path, rows.map(toLine).join('')),
};

async function save(core: Core, path: string, contents: Uint8Array | string): Promise<null> {
  refuseDestination(path, core.project);
  await writeWhole(path, (append) => append(contents));
  return null;
}
