import type { LearnerName } from '../../shared/learners/registry.ts';
import type { Learner } from './learner.ts';
import { linear } from './linear/linear.ts';
import { forest, tree } from './trees/forest.ts';
import { gbt } from './trees/gbt.ts';

export const implementations: Record<LearnerName, Learner> = { linear, tree, forest, gbt };
