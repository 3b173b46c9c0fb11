import { rearrange } from '../../shared/steps/rearrange.ts';
import type { ColumnType } from '../../shared/table.ts';
import { freeName } from '../../shared/wording.ts';
import type { ExportOrder } from '../model-export/order.ts';
import { damagedModel } from '../model/estimator.ts';
import type { ModelInput } from '../model/inputs.ts';
import { infinityAsGap } from './arithmetic.ts';
import type { Source, Sources } from './features.ts';
import type { Graph, Value } from './graph.ts';
import { FIRST_KNOWN_SLOT, MISSING_SLOT, UNSEEN_SLOT } from './lookups.ts';
import type { Terminal } from './protobuf.ts';

const MEANINGS: Record<ColumnType, string> = {
  number: 'A number, or NaN if it is missing.',
  boolean: '1 for true, 0 for false, or NaN if it is missing.',
  date: 'Milliseconds since 1970 in UTC, or NaN if it is missing.',
  time: 'Milliseconds since midnight, or NaN if it is missing.',
  text: 'A category, or the empty string if it is missing.',
};

/** A column that the graph takes. */
export interface Input extends Terminal {
  /** Its own name, which is also the input's unless ONNX cannot have it. */
  column: string;
}

/** A number that is marked as a category stays a number: as text, `1` and `1.0` would differ. */
export function describeInputs(inputs: readonly ModelInput[], order: ExportOrder): Input[] {
  const types = new Map(order.sources.map(({ name, type }) => [name, type]));
  for (const { plan } of order.steps) rearrange(types, plan, (place) => plan.writes![place].type);

  const taken = new Set(inputs.map(({ name }) => name));
  if (inputs.length === 0 || taken.size < inputs.length) throw damagedModel();
  return inputs.map(({ name: column, kind }) => {
    const type = types.get(column);
    if (!type || (type === 'text' && kind === 'number')) throw damagedModel();
    const allowed = allowedName(column);
    const name = allowed === column ? column : freeName(allowed, (other) => taken.has(other));
    taken.add(name);
    return { name, column, type: type === 'text' ? 'string' : 'double', meaning: MEANINGS[type] };
  });
}

/** Names are UTF-8, runtimes end one at a NUL, and the empty one stands for no tensor. */
export function allowedName(name: string): string {
  return name.toWellFormed().replaceAll('\0', '\uFFFD') || '_';
}

/** `given` pair up with those of `all` that are used. */
export function readInputs(
  graph: Graph,
  all: readonly ModelInput[],
  given: readonly Input[],
): Sources {
  const numbers: Value[] = [];
  let next = 0;
  const list = all.map(({ kind, isUnused }): Source => {
    if (isUnused) return { kind: 'blank', isCategorical: kind === 'category' };
    const { name, type } = given[next++];
    const column = graph.apply('Unsqueeze', [name, graph.integers([1])]);
    if (kind === 'number') return { kind, column: numbers.push(column) - 1 };
    return { kind, slots: (known) => findSlots(graph, column, type === 'string', known) };
  });
  if (numbers.length === 0) return { list, numbers: null };
  const matrix = infinityAsGap(graph, graph.sideBySide(numbers));
  return { list, numbers: { matrix, width: numbers.length } };
}

function findSlots(graph: Graph, column: Value, isText: boolean, known: readonly string[]): Value {
  const missing = isText ? '' : 'NaN';
  const canOccur = (label: string): boolean =>
    label !== missing && (isText ? label.isWellFormed() : String(Number(label)) === label);
  const places = [...known.keys()].filter((place) => canOccur(known[place]));
  const labels = [missing, ...places.map((place) => known[place])];
  const shape = [labels.length];
  const slots = [MISSING_SLOT, ...places.map((place) => FIRST_KNOWN_SLOT + place)];
  if (isText) {
    return graph.apply('LabelEncoder', [column], {
      keys_strings: { strings: labels },
      values_int64s: { ints: slots },
      default_int64: UNSEEN_SLOT,
    });
  }
  const found = graph.apply('LabelEncoder', [column], {
    keys_tensor: { values: Float64Array.from(labels, Number), shape },
    values_tensor: { values: BigInt64Array.from(slots, BigInt), shape },
    default_tensor: { values: BigInt64Array.of(BigInt(UNSEEN_SLOT)), shape: [1] },
  });
  // Not every runtime finds a NaN among the keys.
  const isMissing = graph.apply('IsNaN', [column]);
  return graph.apply('Where', [isMissing, graph.integers([MISSING_SLOT]), found]);
}
