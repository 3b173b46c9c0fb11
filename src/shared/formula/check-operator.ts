import { asText, checkCall } from './check-call.ts';
import { FormulaError } from './formula-error.ts';
import type { BinarySyntax } from './parse.ts';
import { asType, call, textOf, unify, type Tree } from './tree.ts';

/** `rights` is the list that follows `in`, or else the one operand on the right. */
export function checkOperator(syntax: BinarySyntax, left: Tree, rights: Tree[]): Tree {
  const { operator, mark } = syntax;
  const [right] = rights;
  const negatedIf = (isNegated: boolean, tree: Tree): Tree =>
    isNegated ? call(syntax, 'not', 'boolean', [tree]) : tree;

  switch (operator) {
    case 'and':
    case 'or':
    case 'not': {
      // & joins text in Excel, as || does in SQL. Beside a condition neither can mean that.
      const types = [left.type, right.type];
      const isJoin = types.includes('text') && !types.includes('boolean');
      if (isJoin && mark.value === '&') return checkCall(syntax, 'concat', [left, right]);
      if (isJoin && mark.value === '||') {
        return call(syntax, 'join', 'text', [asText(left), asText(right)]);
      }
      return checkCall(syntax, operator === 'and' ? 'and' : 'or', [left, right]);
    }
    case 'is':
    case 'isNot':
      if (right.type !== 'missing') {
        throw new FormulaError(right, 'Only missing or null can follow "is". Compare with ==.');
      }
      return negatedIf(operator === 'isNot', checkCall(syntax, 'isMissing', [left]));
    case 'like':
    case 'notLike':
      return negatedIf(operator === 'notLike', checkCall(syntax, 'like', [left, right]));
    case 'in':
    case 'notIn':
      return negatedIf(
        operator === 'notIn',
        call(syntax, 'in', 'boolean', comparable([left, ...rights])),
      );
    case 'add':
    case 'subtract':
      return checkSum(syntax, operator, left, right);
    case 'multiply':
    case 'divide':
    case 'mod':
    case 'power':
      return call(syntax, operator, 'number', [asType(left, 'number'), asType(right, 'number')]);
    default:
      return call(syntax, operator, 'boolean', comparable([left, right]));
  }
}

function comparable(trees: Tree[]): Tree[] {
  const blank = trees.find((tree) => tree.type === 'missing' || textOf(tree) === '');
  if (blank) {
    const reason =
      blank.type === 'text' ? 'Empty text is missing' : 'Nothing compares with missing';
    throw new FormulaError(blank, `${reason}. Use isMissing(value).`);
  }
  return unify(trees).trees;
}

function checkSum(span: BinarySyntax, operator: 'add' | 'subtract', left: Tree, right: Tree): Tree {
  const isSum = operator === 'add';
  if (isSum && right.type === 'date' && left.type !== 'date') [left, right] = [right, left];

  if (!isSum && [left.type, right.type].includes('date') && right.type !== 'number') {
    if (right.type !== 'time') return checkCall(span, 'daysBetween', [right, left]);
  }
  if (left.type === 'date') {
    if (right.type === 'time') return call(span, operator, 'date', [left, right]);
    const days = asType(right, 'number');
    return checkCall(span, 'addDays', [
      left,
      isSum ? days : call(days, 'negate', 'number', [days]),
    ]);
  }
  if (left.type === 'time' || right.type === 'time') {
    throw new FormulaError(
      span,
      'A time can only be added to a date. For a difference, use minutesBetween(from, to).',
    );
  }
  if (isSum && unify([left, right]).type === 'text') {
    return call(span, 'join', 'text', [asType(left, 'text'), asType(right, 'text')]);
  }
  return call(span, operator, 'number', [asType(left, 'number'), asType(right, 'number')]);
}
