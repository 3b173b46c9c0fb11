import { readCells } from './cells.ts';

export const tableTasks = { readCells };
