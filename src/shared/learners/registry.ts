import { InputError } from '../errors.ts';
import { quoted, suggest } from '../wording.ts';
import { bayes } from './bayes.ts';
import type { LearnerDescription } from './description.ts';
import { forest } from './forest.ts';
import { gbt } from './gbt.ts';
import { glm } from './glm.ts';
import { linear } from './linear.ts';
import { logistic } from './logistic.ts';
import { mlp } from './mlp.ts';
import { svm } from './svm.ts';
import { tree } from './tree.ts';

/** In the order in which a search tries them: the quick ones first. */
export const learners = {
  linear,
  glm,
  logistic,
  svm,
  bayes,
  tree,
  forest,
  gbt,
  mlp,
} satisfies Record<string, LearnerDescription>;

export type LearnerName = keyof typeof learners;

export const learnerNames = Object.keys(learners) as LearnerName[];

export function describeLearner(name: string): LearnerDescription {
  if (Object.hasOwn(learners, name)) return learners[name as LearnerName];
  throw new InputError(`There is no learner ${quoted(name)}. ${suggest(name, learnerNames)}`);
}
