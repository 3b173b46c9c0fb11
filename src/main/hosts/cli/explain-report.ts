import type {
  Coefficients,
  Dependence,
  DrawnTree,
  Importance,
  ModelOutline,
  RowList,
  RowSplit,
  TreeNode,
} from '../../../shared/explain/answers.ts';
import {
  describeCell,
  describeNode,
  figure,
  nameImportance,
  nameOutcome,
  percent,
  signed,
} from '../../../shared/explain/wording.ts';
import { counted, formatCount, listed } from '../../../shared/wording.ts';
import { bar } from './explore-pictures.ts';
import { formatTable, type TableColumn } from './terminal.ts';

const BAR_WIDTH = 24;
const MOST_ROW_COLUMNS = 6;

const left = (heading: string): TableColumn => ({ heading, align: 'left' });
const right = (heading: string): TableColumn => ({ heading, align: 'right' });

function describeRest(total: number, top: number): string[] {
  return total > top ? [`… and ${formatCount(total - top)} more. Raise --top to see them.`] : [];
}

export function describeImportance(answer: Importance, top: number): string[] {
  const { metric, score, columns, notes } = answer;
  const most = Math.max(...columns.map(({ importance }) => importance));
  const rows = columns
    .slice(0, top)
    .map(({ name, inputs, importance, spread }) => [
      inputs.length > 1 || inputs[0] !== name ? `${name} (${listed(inputs, 3)})` : name,
      figure(importance),
      spread === null ? '' : figure(spread, 2),
      importance > 0 ? bar(importance / most, BAR_WIDTH) : '',
    ]);
  return [
    `${nameImportance(metric)}. Unshuffled, it is ${figure(score)}.`,
    ...formatTable([left('Column'), right('Importance'), right('±'), left('')], rows),
    ...describeRest(columns.length, top),
    ...notes,
  ];
}

export function describeDependence(answer: Dependence): string[] {
  const { column, target, classes, points, notes } = answer;
  const firsts = points.map(({ means }) => means[0]);
  const [least, most] = [Math.min(...firsts), Math.max(...firsts)];
  const outputs = classes ?? [target];
  const rows = points.map(({ value, share, means }) => [
    describeCell(value),
    percent(share),
    ...means.map((mean) => (classes ? percent(mean) : figure(mean))),
    outputs.length === 1 ? bar((means[0] - least) / (most - least), BAR_WIDTH) : '',
  ]);
  return [
    `Mean ${classes ? 'probability of' : 'predicted'} ${target} by ${column}`,
    ...formatTable([left(column), right('Rows'), ...outputs.map(right), left('')], rows),
    ...notes,
  ];
}

export function describeWeights(members: ModelOutline['members'], weighing: string): string[] {
  const rows = members
    .toSorted((a, b) => b.weight - a.weight)
    .map(({ name, learner, weight }) => [name, learner, figure(weight)]);
  return [
    ...formatTable([left('Member'), left('Learner'), right('Weight')], rows),
    weighing,
    ...(members.some(({ isLinear }) => isLinear)
      ? ['For the coefficients of a linear member, add --member NAME.']
      : []),
  ];
}

export function describeCoefficients(answer: Coefficients, top: number): string[] {
  const { member, outputs, intercepts, terms, notes } = answer;
  const tables = outputs.flatMap((output, k) => {
    const rows = terms
      .slice(0, top)
      .map(({ name, coefficients, perDeviation }) => [
        name,
        figure(coefficients[k], 6),
        perDeviation ? figure(perDeviation[k]) : '–',
      ]);
    return [
      ...(k > 0 ? [''] : []),
      `Coefficients of ${member}, giving ${output}`,
      ...formatTable(
        [left('Term'), right('Coefficient'), right('Per standard deviation')],
        [['(intercept)', figure(intercepts[k], 6), ''], ...rows],
      ),
    ];
  });
  return [...tables, ...describeRest(terms.length, top), ...notes];
}

export function describeTree(tree: DrawnTree): string[] {
  const branch = (node: TreeNode, answer: string, lead: string, indent: string): string[] => {
    const { question, children } = node;
    const more = question && !children ? ` … --node ${node.node}` : '';
    const line = `${lead}${answer}: ${describeNode(tree, node)}${more}`;
    if (!question || !children) return [line];
    const [yes, no] = (['yes', 'no'] as const).map((way) =>
      question.missing === way && !question.yes.endsWith(' is missing')
        ? `${question[way]}, or missing`
        : question[way],
    );
    return [
      line,
      ...branch(children[0], yes, `${indent}├─ `, `${indent}│  `),
      ...branch(children[1], no, `${indent}└─ `, `${indent}   `),
    ];
  };
  const start = tree.path.map(({ answer }) => answer).join(' › ') || 'All';
  return [
    `Tree ${tree.tree} of ${formatCount(tree.trees)} in ${tree.member}, ${counted(tree.depth, 'level')} deep`,
    ...branch(tree.root, start, '', ''),
    ...tree.notes,
  ];
}

export function describeRows({ columns, rows, notes }: RowList): string[] {
  const hasClasses = rows.some(({ probability }) => probability !== null);
  const headings = [
    right('Row'),
    right('Actual'),
    right('Predicted'),
    ...(hasClasses ? [right('Chance of actual')] : []),
    ...columns.slice(0, MOST_ROW_COLUMNS).map(left),
  ];
  const lines = rows.map(({ row, actual, predicted, probability, cells }) => [
    ...[row, actual, predicted].map(describeCell),
    ...(hasClasses ? [probability === null ? '–' : percent(probability)] : []),
    ...cells.slice(0, MOST_ROW_COLUMNS).map(describeCell),
  ]);
  return [...formatTable(headings, lines), ...notes, 'To explain one, use --row N.'];
}

export function describeSplit(split: RowSplit, top: number): string[] {
  const { row, base, contributions, rounding, prediction, actual, notes } = split;
  const others = contributions.slice(top);
  const rest = others.reduce((sum, { contribution }) => sum + contribution, 0);
  const most = Math.abs(contributions.at(0)?.contribution ?? 0);
  const rows = [
    ['(base value)', '', figure(base, 6), ''],
    ...contributions
      .slice(0, top)
      .map(({ column, value, contribution }) => [
        column,
        describeCell(value),
        signed(contribution),
        bar(Math.abs(contribution) / most, BAR_WIDTH),
      ]),
    ...(others.length > 0 ? [[`(${counted(others.length, 'other')})`, '', signed(rest), '']] : []),
    ...(rounding !== 0 ? [['(rounding)', '', signed(rounding), '']] : []),
    ['(prediction)', '', figure(prediction, 6), ''],
  ];
  return [
    `Row ${row}. ${nameOutcome(split)}: ${figure(prediction, 6)}. Actual: ${describeCell(actual)}.`,
    ...formatTable([left('Column'), left('Value'), right('Contribution'), left('')], rows),
    ...notes,
  ];
}
