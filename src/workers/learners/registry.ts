import type { LearnerName } from '../../shared/learners/registry.ts';
import { bayes } from './bayes/bayes.ts';
import { glm } from './glm/glm.ts';
import type { Learner } from './learner.ts';
import { linear } from './linear/linear.ts';
import { logistic } from './logistic/logistic.ts';
import { mlp } from './mlp/mlp.ts';
import { svm } from './svm/svm.ts';
import { forest, tree } from './trees/forest.ts';
import { gbt } from './trees/gbt.ts';

export const implementations: Record<LearnerName, Learner> = {
  linear,
  glm,
  logistic,
  svm,
  bayes,
  tree,
  forest,
  gbt,
  mlp,
};
