import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import type { Run } from '../../../src/shared/results.ts';
import type { Cairn } from '../hosts.ts';
import { ComparePage } from './compare.ts';
import { DataPage } from './data.ts';
import { PredictPage } from './predict.ts';
import { PreparePage } from './prepare.ts';
import { StartPage } from './start.ts';
import { TrainPage } from './train.ts';

type Step = 'Data' | 'Prepare' | 'Train' | 'Compare' | 'Predict';

/** The whole window, whichever host shows it. A restart needs a new one. */
export class CairnWindow {
  readonly host: Cairn;
  readonly page: Page;
  readonly start: StartPage;
  readonly data: DataPage;
  readonly prepare: PreparePage;
  readonly train: TrainPage;
  readonly compare: ComparePage;
  readonly predict: PredictPage;
  readonly rail: Locator;
  readonly heading: Locator;
  readonly alert: Locator;
  readonly jobBar: Locator;

  constructor(host: Cairn) {
    const { page } = host;
    this.host = host;
    this.page = page;
    this.start = new StartPage(page);
    this.data = new DataPage(page);
    this.prepare = new PreparePage(page);
    this.train = new TrainPage(page);
    this.compare = new ComparePage(page);
    this.predict = new PredictPage(page);
    this.rail = page.getByRole('navigation', { name: 'Project' });
    this.heading = page.getByRole('heading', { level: 1 });
    this.alert = page.getByRole('alert');
    this.jobBar = page.getByRole('region', { name: 'Running job' });
  }

  async drop(path: string): Promise<void> {
    await expect(this.heading).toBeVisible();
    await this.host.dropFiles([path]);
  }

  async dropNewFile(name: string, contents: string | Uint8Array): Promise<void> {
    const path = join(this.host.home, name);
    await writeFile(path, contents);
    await this.drop(path);
  }

  async goTo(step: Step): Promise<void> {
    await this.rail.getByRole('button', { name: step, exact: true }).click();
    await expect(this.heading).toHaveText(step);
  }

  /** Goes to Train, and turns Autopilot off. */
  async chooseLearners(): Promise<void> {
    await this.goTo('Train');
    await this.train.approach('Choose the learners').check();
  }

  /** Goes to Train, and gives Autopilot so many seconds. */
  async setBudget(seconds: number): Promise<void> {
    await this.goTo('Train');
    await this.train.field('Time budget').fill(String(seconds));
  }

  async pressTrain(): Promise<void> {
    await this.train.button.click();
  }

  async trainToTheEnd(): Promise<void> {
    await this.pressTrain();
    await expect(this.heading).toHaveText('Compare', { timeout: 240_000 });
    await expect(this.jobBar).toBeHidden();
  }

  async projectPath(): Promise<string> {
    return (
      (await this.rail
        .getByText(/\.cairn$/)
        .last()
        .getAttribute('title')) ?? ''
    );
  }

  async quitAndReadRuns(): Promise<Run[]> {
    const path = await this.projectPath();
    await this.host.quit();
    const project = ProjectFile.open(path);
    const runs = project.runs.list();
    project.close();
    return runs;
  }

  async closeProject(): Promise<void> {
    await this.rail.getByRole('button', { name: 'Close project' }).click();
    await expect(this.heading).toHaveText('Cairn');
  }

  async expectAccessible(): Promise<void> {
    // Electron cannot open the second page that axe otherwise uses.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode();
    // Every rule still runs, but the elements that pass are not each described.
    const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found).toEqual([]);
  }
}
