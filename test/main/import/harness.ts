import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { type Imported, importFiles } from '../../../src/main/import/import-files.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import type { Chunk } from '../../../src/shared/chunks.ts';
import type { ImportOptions } from '../../../src/shared/import-options.ts';
import type { Cell } from '../../../src/shared/table.ts';
import type { ChunkSize } from '../../../src/workers/import/delimited/cut.ts';
import { readCells } from '../../../src/workers/table/cells.ts';

export interface Loaded extends Imported {
  chunks: Chunk[];
  names: string[];
  types: string[];
  /** Every row, from the stored chunks. */
  cells: Cell[][];
  /** The warnings as one text. */
  said: string;
}

/** A pool of real threads and a folder of real files, both gone when the test file ends. */
export class Harness {
  readonly scheduler: Scheduler;
  readonly folder = mkdtempSync(join(tmpdir(), 'cairn-test-'));

  constructor(threads = 2) {
    this.scheduler = new Scheduler({ installation: findInstallation(), threads });
    afterAll(async () => {
      await this.scheduler.close();
      rmSync(this.folder, { recursive: true });
    });
  }

  write(content: string | Uint8Array, name = 'table.csv'): string {
    const path = join(this.folder, name);
    writeFileSync(path, content);
    return path;
  }

  load(content: string | Uint8Array, options: ImportOptions = {}, size?: ChunkSize) {
    return this.loadFiles([this.write(content)], options, size);
  }

  async loadFiles(files: string[], options: ImportOptions = {}, size?: ChunkSize): Promise<Loaded> {
    const chunks: Chunk[] = [];
    const sink = { put: (index: number, chunk: Chunk) => void (chunks[index] = chunk) };
    const imported = await this.scheduler.runJob('import', 'Import', (job) =>
      importFiles(job, files, options, sink, size),
    );
    const types = imported.columns.map(({ type }) => type);
    return {
      ...imported,
      chunks,
      types,
      names: imported.columns.map(({ name }) => name),
      cells: chunks.flatMap((chunk) => readCells({ chunk, types, firstRow: 0, rows: chunk.rows })),
      said: imported.warnings.join('\n'),
    };
  }

  /** Imports the cells as column `x`, beside a column of row numbers. */
  async loadColumn(cells: string[], options: ImportOptions = {}, separator = '\t') {
    const quote = (cell: string) => (cell.includes(separator) ? `"${cell}"` : cell);
    const lines = cells.map((cell, row) => `${row}${separator}${quote(cell)}`);
    const loaded = await this.load([`id${separator}x`, ...lines].join('\n'), options);
    return { type: loaded.types[1], values: loaded.cells.map((row) => row[1]), said: loaded.said };
  }
}
