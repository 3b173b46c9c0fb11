import type { CustomSeriesRenderItemReturn } from 'echarts';
import type { DrawnTree, TreeNode } from '../../shared/explain/answers.ts';
import { describeNode, describeValue, percent } from '../../shared/explain/wording.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { drawable, frame, type ChartOptions, type Tip } from './frame.ts';
import { colourOfSign } from './ranked-bars.ts';
import type { ChartTheme } from './theme.ts';

/** A node in its place: `level` counts columns from the left, and `line` rows from the top. */
export interface PlacedNode {
  node: TreeNode;
  level: number;
  line: number;
  /** How its parent leads to it. */
  way: { from: PlacedNode; answer: 'yes' | 'no'; takesMissing: boolean } | null;
}

type Element = Extract<CustomSeriesRenderItemReturn, { type: 'group' }>['children'][number];

const LINE_PIXELS = 50;
const BOX = { height: 42, widest: 230, gap: 62, padding: 9 };
const MARGIN = 6;

/** Parents come before their children, and lie midway between them. */
export function placeNodes(root: TreeNode): PlacedNode[] {
  const placed: PlacedNode[] = [];
  let lines = 0;
  const place = (node: TreeNode, level: number, way: PlacedNode['way']): number => {
    const own = { node, level, line: 0, way };
    placed.push(own);
    const below = node.children?.map((child, side) => {
      const answer = side === 0 ? 'yes' : 'no';
      const takesMissing = node.question?.missing === answer;
      return place(child, level + 1, { from: own, answer, takesMissing });
    });
    return (own.line = below ? (below[0] + below[1]) / 2 : lines++);
  };
  place(root, 0, null);
  return placed;
}

/** In pixels. */
export function treeHeight({ root }: DrawnTree): number {
  const ends = placeNodes(root).filter(({ node }) => !node.children);
  return ends.length * LINE_PIXELS + 2 * MARGIN;
}

/** From left to right, which leaves room for the questions. A branch is as thick as its rows. */
export function treeDiagram(tree: DrawnTree, theme: ChartTheme): ChartOptions {
  const placed = placeNodes(tree.root);
  const levels = 1 + Math.max(...placed.map(({ level }) => level));
  const leanOf = ({ value }: TreeNode): number =>
    tree.values === 'step' ? value : value - tree.root.value;
  const hasOneScale = placed.every(({ node }) => node.label === tree.root.label);
  const strongest = Math.max(...placed.map(({ node }) => Math.abs(leanOf(node)))) || 1;
  return {
    ...frame(theme),
    series: {
      type: 'custom',
      coordinateSystem: 'none',
      data: placed.map(({ node }) => ({
        value: node.node,
        branch: node.question ? node.node : null,
        tip: tipOf(tree, node),
      })),
      renderItem: ({ dataIndex }, api) => {
        const own = placed[dataIndex];
        const { node, way } = own;
        const room = api.getWidth() - 2 * MARGIN - 12;
        const width = Math.min(BOX.widest, (room - (levels - 1) * BOX.gap) / levels);
        const stride = Math.min(width + 2 * BOX.gap, (room - width) / Math.max(1, levels - 1));
        const xOf = ({ level }: PlacedNode): number => MARGIN + level * stride;
        const yOf = ({ line }: PlacedNode): number => MARGIN + (line + 0.5) * LINE_PIXELS;
        const [x, y] = [xOf(own), yOf(own)];
        const text = (words: string, font: string, fill: string, place: object) =>
          ({
            type: 'text',
            silent: true,
            style: {
              text: drawable(words),
              font: `${font} ${theme.font}`,
              fill,
              verticalAlign: 'middle',
              ...place,
            },
          }) as const;
        const inside = { x: x + BOX.padding, width: width - 2 * BOX.padding, overflow: 'truncate' };
        const shape = { x, y: y - BOX.height / 2, width, height: BOX.height, r: 6 };
        const lean = hasOneScale ? leanOf(node) / strongest : 0;
        const title = node.question ? `${node.question.yes}?` : describeValue(tree, node);
        const rows = counted(Math.round(node.rows), 'row');

        const branch = (from: PlacedNode): Element => {
          const [x1, y1] = [xOf(from) + width, yOf(from)];
          const bend = x1 + Math.min(24, (x - x1) / 3);
          return {
            type: 'bezierCurve',
            silent: true,
            shape: { x1, y1, x2: x, y2: y, cpx1: bend, cpy1: y1, cpx2: x1, cpy2: y },
            style: {
              fill: 'none',
              stroke: theme.lineStrong,
              lineWidth: 1 + (5 * node.rows) / (tree.root.rows || 1),
            },
          };
        };
        return {
          type: 'group',
          children: [
            ...(way
              ? [
                  branch(way.from),
                  text(`${way.answer}${way.takesMissing ? ', ∅' : ''}`, '11px', theme.inkFaint, {
                    x: x - 5,
                    y: y + (way.answer === 'yes' ? -11 : 12),
                    align: 'right',
                  }),
                ]
              : []),
            {
              type: 'rect',
              shape,
              cursor: node.question ? 'pointer' : 'default',
              style: {
                fill: colourOfSign(lean, theme),
                fillOpacity: 0.001 + 0.25 * Math.abs(lean),
                stroke: theme.lineStrong,
              },
            },
            text(title, '600 12px', theme.ink, { ...inside, y: y - 8 }),
            text(node.question ? describeNode(tree, node) : rows, '11px', theme.ink, {
              ...inside,
              y: y + 9,
            }),
            ...(node.question && !node.children
              ? [text('›', '600 16px', theme.accent, { x: x + width + 5, y })]
              : []),
          ],
        };
      },
    },
  };
}

function tipOf(tree: DrawnTree, node: TreeNode): Tip {
  const { question, rows } = node;
  const lines: Tip['lines'] = [
    ['Rows', `${formatCount(Math.round(rows))} (${percent(rows / tree.rows)})`],
    ['Value', describeValue(tree, node)],
  ];
  if (!question) return { title: 'Leaf', lines };
  return { title: `${question.yes}?`, lines: [...lines, ['If missing', question.missing]] };
}
