import { drop, keep, rename } from './columns.ts';
import { join } from './join.ts';
import { dropDuplicates, dropMissing, sample } from './rows.ts';

/** The steps that rearrange a table without changing a value. */
export const tableSteps = { keep, drop, rename, join, dropMissing, dropDuplicates, sample };
