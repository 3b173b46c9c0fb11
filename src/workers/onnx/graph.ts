import { hash } from 'node:crypto';
import { InputError } from '../../shared/errors.ts';
import {
  ELEMENT_TYPES,
  encodeConstant,
  encodeHeading,
  encodeNode,
  encodeTerminal,
  named,
  type Attribute,
  type ElementType,
  type Heading,
  type Tensor,
  type Terminal,
  type Unnamed,
} from './protobuf.ts';

/** Protobuf reads no larger message. */
const MOST_BYTES = 2 ** 31 - 1;

/** The name of a tensor. Unless it is said otherwise, it holds doubles, as `[rows, columns]`. */
export type Value = string;

/** A number stands for a constant double. */
export type Operand = Value | number;

/** An ONNX graph, kept as its encoded pieces. What is asked for twice is made once. */
export class Graph {
  readonly #pieces: Uint8Array[] = [];
  readonly #byContent = new Map<string, Value>();
  readonly #inputs: readonly Terminal[];
  readonly #mostBytes: number;
  /** Of the names of its own values. No input's name starts with it. */
  #prefix = 'cairn/';
  #bytes = 0;

  /** There is at least one input. */
  constructor(inputs: readonly Terminal[], mostBytes = MOST_BYTES) {
    this.#inputs = inputs;
    this.#mostBytes = mostBytes;
    while (inputs.some(({ name }) => name.startsWith(this.#prefix))) this.#prefix += '/';
    this.#append(inputs.map((input) => encodeTerminal('input', input)));
  }

  apply(
    operator: string,
    operands: readonly Operand[],
    attributes: Record<string, Attribute> = {},
  ): Value {
    const inputs = operands.map((operand) =>
      typeof operand === 'number' ? this.doubles([operand], []) : operand,
    );
    return this.#add(encodeNode(operator, inputs, attributes), operator);
  }

  constant(values: Tensor['values'], shape: readonly number[] = [values.length]): Value {
    return this.#add(encodeConstant({ values, shape }), 'constant');
  }

  doubles(values: ArrayLike<number>, shape?: readonly number[]): Value {
    return this.constant(Float64Array.from(values), shape);
  }

  integers(values: ArrayLike<number>, shape?: readonly number[]): Value {
    return this.constant(BigInt64Array.from(values, BigInt), shape);
  }

  cast(value: Value, type: ElementType): Value {
    return this.apply('Cast', [value], { to: ELEMENT_TYPES[type] });
  }

  /** The same columns for every row. */
  repeated(row: ArrayLike<number>): Value {
    const rows = this.apply('Shape', [this.#inputs[0].name]);
    const shape = this.apply('Concat', [rows, this.integers([1])], { axis: 0 });
    return this.apply('Expand', [this.doubles(row, [1, row.length]), shape]);
  }

  sideBySide(matrices: readonly Value[]): Value {
    return matrices.length === 1 ? matrices[0] : this.apply('Concat', matrices, { axis: 1 });
  }

  /** Some columns of a matrix that has `width`, in any order and as often as they are named. */
  columns(matrix: Value, width: number, columns: readonly number[]): Value {
    if (columns.length === width && columns.every((column, at) => column === at)) return matrix;
    return this.apply('Gather', [matrix, this.integers(columns)], { axis: 1 });
  }

  addOutput(output: Terminal, value: Value): void {
    this.#append(named(encodeNode('Identity', [value], {}), output.name));
    this.#append([encodeTerminal('output', output)]);
  }

  /** The whole file. */
  finish(heading: Heading): Uint8Array {
    const opening = encodeHeading(heading, this.#bytes);
    this.#count(opening);
    const file = new Uint8Array(this.#bytes);
    let at = 0;
    for (const piece of [...opening, ...this.#pieces]) {
      file.set(piece, at);
      at += piece.length;
    }
    return file;
  }

  #add(unnamed: Unnamed, label: string): Value {
    const content = label + hash('sha256', unnamed.bytes, 'base64');
    const known = this.#byContent.get(content);
    if (known !== undefined) return known;
    const name = `${this.#prefix}${label}_${this.#byContent.size}`;
    this.#byContent.set(content, name);
    this.#append(named(unnamed, name));
    return name;
  }

  #append(pieces: readonly Uint8Array[]): void {
    this.#count(pieces);
    for (const piece of pieces) this.#pieces.push(piece);
  }

  #count(pieces: readonly Uint8Array[]): void {
    for (const { length } of pieces) this.#bytes += length;
    if (this.#bytes <= this.#mostBytes) return;
    throw new InputError(
      'This model would be larger than the 2 GB that an ONNX file can hold. ' +
        'Export a smaller one, such as one member of a stack, or one with fewer or shallower trees.',
    );
  }
}
