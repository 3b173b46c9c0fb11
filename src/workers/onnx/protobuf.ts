// The few messages of onnx.proto that a model needs. The numbers in the calls are its fields'.
import { PbfWriter } from 'pbf';

/** TreeEnsemble came with version 5 of `ai.onnx.ml`, in the same release as the other two. */
const IR_VERSION = 10;
const OPERATOR_SETS = { '': 21, 'ai.onnx.ml': 5 };
const ML_OPERATORS = new Set(['LabelEncoder', 'TreeEnsemble']);

const LENGTH_DELIMITED = 2;
const ATTRIBUTE_TYPES = { int: 2, tensor: 4, ints: 7, strings: 8 };

export const ELEMENT_TYPES = { float: 1, uint8: 2, int64: 7, string: 8, double: 11 };

export type ElementType = keyof typeof ELEMENT_TYPES;

export interface Tensor {
  values: Float32Array | Float64Array | BigInt64Array | Uint8Array | readonly string[];
  shape: readonly number[];
}

/** Its integers are never negative. */
export type Attribute = number | Tensor | { ints: number[] } | { strings: readonly string[] };

/** An input or an output of the graph. Its first dimension is the rows. */
export interface Terminal {
  name: string;
  type: ElementType;
  meaning: string;
  /** Of its second dimension, if it has one. */
  width?: number;
}

export interface Heading {
  name: string;
  version: string;
  description: string;
  metadata: Record<string, string>;
}

/** The fields of a message may come in any order, so a name can follow what it names. */
export interface Unnamed {
  kind: 'node' | 'constant';
  bytes: Uint8Array;
}

function encode(write: (writer: PbfWriter) => void): Uint8Array {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish().slice();
}

function writeMessage(writer: PbfWriter, field: number, write: () => void): void {
  writer.writeMessage(field, write, null);
}

/** What comes before a message of so many bytes. */
function opening(field: number, length: number): Uint8Array {
  return encode((writer) => {
    writer.writeTag(field, LENGTH_DELIMITED);
    writer.writeVarint(length);
  });
}

function typeOf(values: Tensor['values']): ElementType {
  if (values instanceof Float64Array) return 'double';
  if (values instanceof Float32Array) return 'float';
  if (values instanceof BigInt64Array) return 'int64';
  return values instanceof Uint8Array ? 'uint8' : 'string';
}

function writeTensor(writer: PbfWriter, { values, shape }: Tensor): void {
  for (const size of shape) writer.writeVarintField(1, size);
  writer.writeVarintField(2, ELEMENT_TYPES[typeOf(values)]);
  if (ArrayBuffer.isView(values)) {
    writer.writeBytesField(9, new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  } else {
    for (const text of values) writer.writeStringField(6, text);
  }
}

function writeAttribute(writer: PbfWriter, name: string, value: Attribute): void {
  writer.writeStringField(1, name);
  if (typeof value === 'number') {
    writer.writeVarintField(20, ATTRIBUTE_TYPES.int);
    writer.writeVarintField(3, value);
  } else if ('ints' in value) {
    writer.writeVarintField(20, ATTRIBUTE_TYPES.ints);
    writer.writePackedVarint(8, value.ints);
  } else if ('strings' in value) {
    writer.writeVarintField(20, ATTRIBUTE_TYPES.strings);
    for (const text of value.strings) writer.writeStringField(9, text);
  } else {
    writer.writeVarintField(20, ATTRIBUTE_TYPES.tensor);
    writeMessage(writer, 5, () => writeTensor(writer, value));
  }
}

export function encodeConstant(tensor: Tensor): Unnamed {
  return { kind: 'constant', bytes: encode((writer) => writeTensor(writer, tensor)) };
}

export function encodeNode(
  operator: string,
  inputs: readonly string[],
  attributes: Record<string, Attribute>,
): Unnamed {
  const bytes = encode((writer) => {
    for (const input of inputs) writer.writeStringField(1, input);
    writer.writeStringField(4, operator);
    if (ML_OPERATORS.has(operator)) writer.writeStringField(7, 'ai.onnx.ml');
    for (const [name, value] of Object.entries(attributes)) {
      writeMessage(writer, 5, () => writeAttribute(writer, name, value));
    }
  });
  return { kind: 'node', bytes };
}

/** The pieces of the graph's field for a constant of this name, or a node with this output. */
export function named({ kind, bytes }: Unnamed, name: string): Uint8Array[] {
  const [graphField, nameField] = kind === 'node' ? [1, 2] : [5, 8];
  const ending = encode((writer) => writer.writeStringField(nameField, name));
  return [opening(graphField, bytes.length + ending.length), bytes, ending];
}

export function encodeTerminal(role: 'input' | 'output', terminal: Terminal): Uint8Array {
  return encode((writer) => {
    const writeShape = (): void => {
      writeMessage(writer, 1, () => writer.writeStringField(2, 'rows'));
      const { width } = terminal;
      if (width !== undefined) writeMessage(writer, 1, () => writer.writeVarintField(1, width));
    };
    const writeTensorType = (): void => {
      writer.writeVarintField(1, ELEMENT_TYPES[terminal.type]);
      writeMessage(writer, 2, writeShape);
    };
    writeMessage(writer, role === 'input' ? 11 : 12, () => {
      writer.writeStringField(1, terminal.name);
      writeMessage(writer, 2, () => writeMessage(writer, 1, writeTensorType));
      writer.writeStringField(3, terminal.meaning);
    });
  });
}

/** All of a model that comes before the nodes, constants and terminals, which have so many bytes. */
export function encodeHeading(heading: Heading, graphBytes: number): Uint8Array[] {
  const model = encode((writer) => {
    writer.writeVarintField(1, IR_VERSION);
    writer.writeStringField(2, 'Cairn');
    writer.writeStringField(3, heading.version);
    writer.writeStringField(6, heading.description);
    for (const [domain, version] of Object.entries(OPERATOR_SETS)) {
      writeMessage(writer, 8, () => {
        writer.writeStringField(1, domain);
        writer.writeVarintField(2, version);
      });
    }
    for (const [key, value] of Object.entries(heading.metadata)) {
      writeMessage(writer, 14, () => {
        writer.writeStringField(1, key);
        writer.writeStringField(2, value);
      });
    }
  });
  const name = encode((writer) => writer.writeStringField(2, heading.name));
  return [model, opening(7, name.length + graphBytes), name];
}
