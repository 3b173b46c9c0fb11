import { recode, tidy } from './labels.ts';
import { extract, split } from './parts.ts';

export const textSteps = { split, extract, tidy, recode };
