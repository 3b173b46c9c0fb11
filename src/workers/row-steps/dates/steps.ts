import { dateParts } from './date-parts.ts';
import { minutes } from './minutes.ts';
import { timestamp } from './timestamp.ts';
import { weekend } from './weekend.ts';

export const dateSteps = { dateParts, timestamp, weekend, minutes };
