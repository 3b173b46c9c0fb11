import type { LearnerName } from '../../shared/learners/registry.ts';
import { bayes } from './bayes/bayes.ts';
import type { Learner } from './learner.ts';
import { linear } from './linear/linear.ts';
import { mlp } from './mlp/mlp.ts';
import { forest, tree } from './trees/forest.ts';
import { gbt } from './trees/gbt.ts';

export const implementations: Record<LearnerName, Learner> = {
  linear,
  bayes,
  tree,
  forest,
  gbt,
  mlp,
};
