import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { unwrap } from '../../../src/shared/errors.ts';
import type { AppEvent, RequestInput, RequestName } from '../../../src/shared/requests.ts';
import type { Dataset } from '../../../src/shared/table.ts';
import { houses } from '../../e2e/tables.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

/** A workbench with a home of its own, and all the events that it has sent. */
export class Bench {
  readonly home: string;
  readonly workbench: Workbench;
  readonly events: AppEvent[] = [];

  constructor(home = scratchFolder()) {
    this.home = home;
    this.workbench = new Workbench({ installation: findInstallation(), threads: 2, home });
    this.workbench.listen((event) => this.events.push(event));
    onTestFinished(() => this.workbench.close());
  }

  async ask<Name extends RequestName>(name: Name, input: RequestInput<Name>) {
    return unwrap(await this.workbench.request(name, input));
  }

  file(name: string, text: string | Uint8Array): string {
    writeFileSync(join(this.home, name), text);
    return join(this.home, name);
  }

  /** Gives the project's path. */
  async dropHouses(): Promise<string> {
    await this.ask('files.open', { paths: [this.file('houses.csv', houses)] });
    return (await this.ask('app.state', {})).project!.path;
  }

  async datasets(): Promise<Dataset[]> {
    return (await this.ask('app.state', {})).project!.datasets;
  }

  async rows(dataset: number) {
    const window = { firstRow: 0, rows: 1000, firstColumn: 0, columns: 200 };
    return (await this.ask('table.page', { dataset, ...window })).cells;
  }

  firstTrial(): Promise<void> {
    return new Promise((resolve) => {
      this.workbench.listen((event) => {
        if (event.type === 'run' && event.run.trials.length > 0) resolve();
      });
    });
  }
}
