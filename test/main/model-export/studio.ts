import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, createContext, runInContext } from 'node:vm';
import { findInstallation } from '../../../src/main/installation.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { unwrap } from '../../../src/shared/errors.ts';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import type { RequestInput, RequestName } from '../../../src/shared/requests.ts';
import { newFolder, removeFolder } from '../project/scratch-folder.ts';
import { newRows, TARGETS, toCsv, towns, trainingRows } from './tables.ts';

/** One project on the test tables, which all the tests of a file share. */
export class Studio {
  readonly home = newFolder();
  readonly #workbench = new Workbench({
    installation: findInstallation(),
    threads: 2,
    home: this.home,
  });

  async ask<Name extends RequestName>(name: Name, input: RequestInput<Name>) {
    return unwrap(await this.#workbench.request(name, input));
  }

  file(name: string, text: string): string {
    writeFileSync(join(this.home, name), text);
    return join(this.home, name);
  }

  async open(): Promise<void> {
    this.file('sales.csv', toCsv(trainingRows));
    await this.ask('files.open', { paths: [this.file('towns.csv', toCsv(towns))] });
  }

  train(experiment: ExperimentInput) {
    const data = { main: { files: [join(this.home, 'sales.csv')] } };
    const ignore = [...TARGETS, 'shop'].filter((name) => name !== experiment.target);
    return this.ask('experiment.run', { experiment: { data, ignore, ...experiment } });
  }

  async moduleText(model: string): Promise<string> {
    const path = join(this.home, 'model.mjs');
    await this.ask('model.export', { format: 'js', model, path });
    return readFileSync(path, 'utf8');
  }

  /** What the app makes of some rows in a file, in the form of a module's results. */
  async predictions(model: string, classes: string[] | null, rows = newRows, more = {}) {
    const paths = [this.file('new.csv', toCsv(rows))];
    const { head } = await this.ask('prediction.run', { paths, model, keep: [], ...more });
    return head.map(([prediction, ...rest]) => {
      const note = rest.pop();
      if (!classes) return { prediction, lower: rest[0], upper: rest[1], note };
      const probabilities = Object.fromEntries(classes.map((label, code) => [label, rest[code]]));
      return { prediction, probabilities, note };
    });
  }

  async close(): Promise<void> {
    await this.#workbench.close();
    removeFolder(this.home);
  }
}

export function importText(text: string) {
  return import(/* @vite-ignore */ `data:text/javascript;base64,${btoa(latin1(text))}`);
}

function latin1(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** What came after Node 20, and what a page has only when it is isolated. */
const REMOVE_NOVELTIES = `
  const iterators = Iterator.prototype;
  for (const name of Object.getOwnPropertyNames(iterators)) delete iterators[name];
  for (const name of ['union', 'intersection', 'difference', 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom'])
    delete Set.prototype[name];
  for (const name of ['Iterator', 'SharedArrayBuffer', 'Atomics', 'WebAssembly']) delete globalThis[name];
  delete Map.groupBy, delete Object.groupBy, delete Promise.withResolvers, delete RegExp.escape;
`;

/** Runs a module with only what both Node 20 and any page have, where no text can become code. */
export function runBare(text: string) {
  const context = createContext(constants.DONT_CONTEXTIFY, { codeGeneration: { strings: false } });
  Object.assign(context, { TextEncoder, TextDecoder });
  const script = `'use strict';${REMOVE_NOVELTIES}${text.replace(/^export /gm, '')}`;
  return runInContext(`${script};({ predict, predictAll, model })`, context);
}
