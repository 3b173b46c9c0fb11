import { judgeModels } from './judge.ts';

export const compareTasks = { judgeModels };
