import { bins } from './bins.ts';
import { cycle, transform } from './functions.ts';

export const numberSteps = { cycle, transform, bins };
