import { InputError } from '../../shared/errors.ts';
import type { DrawnTree, TreeNode } from '../../shared/explain/answers.ts';
import { figure } from '../../shared/explain/wording.ts';
import type { ColumnType } from '../../shared/table.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { SharedModel } from '../export/predictions.ts';
import { transforms, type Goal } from '../frame/goal.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import type { Tree } from '../learners/trees/tree.ts';
import { classesOf, nameTaught } from './naming.ts';
import { openModel } from './opened-model.ts';
import { ensemblesOf } from './outline.ts';
import { Questions, type Remaining } from './questions.ts';
import { addVotes, leftOf, parentsOf } from './tree-reading.ts';

interface TreeOrder {
  model: SharedModel;
  member: number;
  /** Of the inputs. */
  types: ColumnType[];
  target: string;
  /** From 1, through all the fits of a bag. */
  tree: number;
  node: number;
  depth: number;
}

export function drawTree(order: TreeOrder): Omit<DrawnTree, 'member'> {
  const model = openModel(order.model);
  const { goal, estimators } = model.members[order.member];
  let trees = 0;
  const parts = estimators.flatMap((estimator, fit) =>
    ensemblesOf(estimator).map((ensemble, inner) => {
      trees += ensemble.trees.length;
      return { estimator, fit, ensemble, inner, index: order.tree - 1 - trees };
    }),
  );
  const part = parts.find(({ index }) => index < 0);
  if (!part) {
    throw new InputError(
      `There is no tree ${order.tree}: the model has ${counted(trees, 'tree')}.`,
    );
  }
  const { estimator, ensemble } = part;
  const index = part.index + ensemble.trees.length;
  const tree = ensemble.trees[index];
  const questions = new Questions(model, estimator, order.types);
  const classes = classesOf(estimator, part.inner, goal);
  const isBoosted = estimator.learner === 'gbt';
  const depth = Math.min(tree.depth, ensemble.maxDepth);

  const line = lineTo(tree, order.node);
  if (!line || line.length - 1 > depth) {
    throw new InputError(`Tree ${order.tree} has no node ${order.node}.`);
  }
  let remaining: Remaining = new Map();
  const path = line.slice(0, -1).map((node, level) => {
    const { question, yesSide, remaining: next } = questions.at(tree, node, remaining);
    const side = line[level + 1] - leftOf(tree, node);
    remaining = next[side];
    return { node, answer: side === yesSide ? question.yes : question.no };
  });

  const draw = (node: number, level: number, possible: Remaining): TreeNode => {
    const left = leftOf(tree, node);
    const value = isBoosted
      ? { value: tree.values[node], label: null }
      : predictionAt(ensemble, tree, node, classes, goal);
    const drawn = { node, rows: tree.weights[node], ...value, question: null, children: null };
    if (left === node || level === depth) return drawn;
    const { question, yesSide, remaining: next } = questions.at(tree, node, possible);
    if (level === path.length + order.depth) return { ...drawn, question };
    const [yes, no] = [yesSide, 1 - yesSide].map((side) =>
      draw(left + side, level + 1, next[side]),
    );
    return { ...drawn, question, children: [yes, no] };
  };

  const taught = nameTaught(order.target, goal);
  const notes = [
    estimators.length > 1 && `It is in fit ${part.fit + 1} of a bag of ${estimators.length}.`,
    isBoosted && describeRound(ensemble, index, classes, taught),
    !isBoosted &&
      ensemble.trees.length > 1 &&
      `The forest takes the mean of ${formatCount(ensemble.trees.length)} such trees. A row that was drawn twice counts twice.`,
    !isBoosted &&
      !classes &&
      goal.transform !== 'none' &&
      `Values are means of ${taught}, turned back into the target’s units.`,
  ];
  return {
    tree: order.tree,
    trees,
    depth,
    rows: tree.weights[0],
    values: isBoosted ? 'step' : classes ? 'probability' : 'prediction',
    path,
    root: draw(order.node, path.length, remaining),
    notes: notes.filter((note) => note !== false),
  };
}

/** The nodes from the root down to this one. */
function lineTo(tree: Tree, node: number): number[] | null {
  const parents = parentsOf(tree);
  if (node >= parents.length) return null;
  const line = [node];
  while (line.at(-1) !== 0) line.push(parents[line.at(-1)!]);
  return line.reverse();
}

function predictionAt(
  { base }: Ensemble,
  tree: Tree,
  node: number,
  classes: string[] | null,
  { transform }: Goal,
): Pick<TreeNode, 'value' | 'label'> {
  if (!classes) {
    return { value: transforms[transform].back(base[0] + tree.values[node]), label: null };
  }
  if (!tree.votes) return { value: base[0] + tree.values[node], label: classes[1] };
  const shares = new Float64Array(classes.length);
  addVotes(tree, node, base, 1, shares, 0);
  const value = Math.max(...shares);
  return { value, label: classes[shares.indexOf(value)] };
}

function describeRound(
  { link, base, trees }: Ensemble,
  index: number,
  classes: string[] | null,
  taught: string,
): string {
  const output = index % base.length;
  const round = `${Math.floor(index / base.length) + 1} of ${trees.length / base.length}`;
  let score = link === 'exp' ? `the log of ${taught}` : taught;
  if (classes) {
    score = base.length > 1 ? `the score for ${classes[output]}` : `the log odds of ${classes[1]}`;
  }
  return `In round ${round}, a leaf’s value is added to ${score}, which starts at ${figure(base[output])}.`;
}
