import { importLimits } from '../../../shared/import-options.ts';
import { longCell } from './xml-part.ts';

/** Characters that XML cannot hold are written `_x000D_`, and such a text itself `_x005F_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Gathers a cell's value or the runs of a rich string, without their phonetic guides. */
export class CellText {
  readonly #place: () => string;
  #text = '';
  #isWanted = false;
  #isPhonetic = false;

  constructor(place: () => string) {
    this.#place = place;
  }

  open(name: string): void {
    if (name === 'v' || name === 't') this.#isWanted = !this.#isPhonetic;
    else if (name === 'rPh') this.#isPhonetic = true;
    else if (name === 'is') this.#text = '';
  }

  add(text: string): void {
    if (!this.#isWanted) return;
    this.#text += text;
    if (this.#text.length > importLimits.cellBytes) throw longCell(this.#place());
  }

  close(name: string): void {
    this.#isWanted = false;
    if (name === 'rPh') this.#isPhonetic = false;
  }

  /** All that has been gathered since the last call, still escaped. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    const { cellBytes } = importLimits;
    if (3 * text.length > cellBytes && Buffer.byteLength(text) > cellBytes) {
      throw longCell(this.#place());
    }
    return text;
  }
}
