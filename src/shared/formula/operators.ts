/** From the loosest to the tightest. */
export const levels = ['or', 'and', 'not', 'comparison', 'sum', 'product', 'power'] as const;

export type Level = (typeof levels)[number];

/** Each operator's level, and then its spellings in Excel, pandas, R and SQL. */
const SPELLINGS = {
  or: ['or', 'or', '||', '|'],
  and: ['and', 'and', '&&', '&'],
  not: ['not', 'not', '!', '~'],
  equal: ['comparison', '==', '=', '==='],
  unequal: ['comparison', '!=', '<>', '!==', '≠'],
  less: ['comparison', '<'],
  atMost: ['comparison', '<=', '≤'],
  greater: ['comparison', '>'],
  atLeast: ['comparison', '>=', '≥'],
  in: ['comparison', 'in'],
  notIn: ['comparison', 'not in'],
  is: ['comparison', 'is'],
  isNot: ['comparison', 'is not'],
  like: ['comparison', 'like'],
  notLike: ['comparison', 'not like'],
  add: ['sum', '+'],
  subtract: ['sum', '-', '−'],
  multiply: ['product', '*', '×'],
  divide: ['product', '/', '÷'],
  mod: ['product', '%'],
  power: ['power', '^', '**'],
} satisfies Record<string, [Level, ...string[]]>;

export type Operator = keyof typeof SPELLINGS;

const BY_SPELLING = new Map(
  Object.entries(SPELLINGS).flatMap(([operator, [, ...spellings]]) =>
    spellings.map((spelling) => [spelling, operator as Operator] as const),
  ),
);

export function findOperator(spelling: string): Operator | undefined {
  return BY_SPELLING.get(spelling);
}

export function levelOf(operator: Operator): Level {
  return SPELLINGS[operator][0];
}
