import { fill, missingCodes } from './missing.ts';
import { retype } from './retype.ts';
import { validRange } from './valid-range.ts';

/** The steps that change a column's type, or say which of its values count. */
export const valueSteps = { retype, missingCodes, validRange, fill };
