import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes, quoted } from '../../../shared/wording.ts';
import { damaged, type PackedFile } from '../archive/faults.ts';
import { entryBlocks } from '../archive/inflate.ts';
import type { ZipEntry } from '../archive/zip-directory.ts';
import { saxes } from '../libraries.ts';

/** Little enough that the rows of one step die young, and that a reader can stop soon. */
const STEP_BYTES = 2 ** 15;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. Transitional and strict workbooks then look the same. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Feeds a part of a workbook to `handler`, and after each step yields the share that is done. */
export async function* readXml(
  file: PackedFile,
  part: ZipEntry,
  handler: XmlHandler,
): AsyncGenerator<number> {
  const malformed = (): InputError => damaged(file.name, `${quoted(part.name)} is not valid XML`);
  const { SaxesParser } = saxes();
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let depth = 0;
  // The parser holds all that it has met since the last tag.
  let heldBytes = 0;

  parser.on('error', () => {
    throw malformed();
  });
  parser.on('opentag', ({ name, attributes }) => {
    heldBytes = 0;
    if (++depth > importLimits.nesting) {
      throw damaged(
        file.name,
        `its XML is nested past the limit of ${importLimits.nesting} levels`,
      );
    }
    handler.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handler.close?.(localName(name));
  });
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const decode = (bytes: Buffer): string => {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    try {
      return decoder.decode(bytes, { stream: true });
    } catch {
      throw malformed();
    }
  };

  for await (const { bytes, fraction } of entryBlocks(file, part)) {
    for (let start = 0; start < bytes.length; start += STEP_BYTES) {
      heldBytes += STEP_BYTES;
      if (heldBytes > importLimits.rowBytes) throw longCell(file.name);
      parser.write(decode(bytes.subarray(start, start + STEP_BYTES)));
      yield fraction;
    }
  }
  parser.close();
}

export function longCell(place: string): InputError {
  return new InputError(
    `${place}: a cell is longer than the limit of ${formatBytes(importLimits.cellBytes)}. ` +
      'Shorten the cell.',
  );
}

/** XML Schema has two ways to write each boolean. */
export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

function localName(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(':') + 1);
}

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}
