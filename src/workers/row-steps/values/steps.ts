import { fill, missingCodes } from './missing.ts';
import { retype } from './retype.ts';
import { validRange } from './valid-range.ts';

export const valueSteps = { retype, missingCodes, validRange, fill };
