import { dateParts, timestamp, weekend } from './calendar.ts';
import { minutes } from './minutes.ts';

export const dateSteps = { dateParts, timestamp, weekend, minutes };
