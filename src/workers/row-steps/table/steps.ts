import { dropDuplicates } from './duplicates.ts';
import { join } from './lookup.ts';
import { dropMissing } from './missing.ts';
import { sample } from './sample.ts';

export const tableSteps = { join, dropMissing, dropDuplicates, sample };
