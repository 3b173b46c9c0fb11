import { readCells } from './cells.ts';
import { findTexts, finishProfile, startProfile, tallyChunk } from './profile.ts';
import { rereadColumn } from './reread.ts';

export const tableTasks = {
  readCells,
  startProfile,
  tallyChunk,
  finishProfile,
  findTexts,
  rereadColumn,
};
