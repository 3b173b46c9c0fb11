import type { Locator, Page } from '@playwright/test';

export interface Standing {
  model: string;
  train: number;
  validation: number;
  test: number;
}

export class ComparePage {
  readonly #page: Page;
  readonly models: Locator;
  readonly trials: Locator;
  readonly runs: Locator;
  readonly metric: Locator;

  constructor(page: Page) {
    this.#page = page;
    this.models = page.getByRole('region', { name: 'Leaderboard' }).locator('tbody tr');
    this.trials = page.getByRole('region', { name: 'All trials' }).locator('tbody tr');
    this.runs = page.getByRole('combobox', { name: 'Run', exact: true });
    this.metric = page.getByRole('combobox', { name: 'Metric' });
  }

  open(tab: 'Leaderboard' | 'Side by side' | 'Slices' | 'Why' | 'Search'): Promise<void> {
    return this.#page.getByRole('tab', { name: tab, exact: true }).click();
  }

  /** Chooses an item from the menu on a model's row. */
  async act(model: string, item: string): Promise<void> {
    await this.#page.getByRole('button', { name: `More for ${model}`, exact: true }).click();
    await this.#page.getByRole('menuitem', { name: item }).click();
  }

  panel(title: string): Locator {
    return this.#page.getByRole('region', { name: title });
  }

  /** The text of each row of a panel's table, cell by cell. */
  async cells(title: string): Promise<string[][]> {
    const rows = await this.panel(title).locator('tbody tr').all();
    const texts = await Promise.all(rows.map((row) => row.locator('th, td').allInnerTexts()));
    return texts.map((cells) => cells.map((text) => text.replace(/\s+/g, ' ').trim()));
  }

  plot(title: string): Locator {
    return this.panel(title).getByRole('img');
  }

  /** The shapes that a chart has drawn in colour: its bars and marks, but not its axes. */
  marks(title: string): Locator {
    return this.plot(title).locator('path[fill^="#"]:not(defs *)');
  }

  /** A score that is not there reads as NaN. */
  async standings(): Promise<Standing[]> {
    await this.models.first().waitFor();
    const standings: Standing[] = [];
    for (const row of await this.models.all()) {
      const cells = await row.locator('[data-part] > :first-child').allInnerTexts();
      const [validation, train, test] = cells.map((text) => Number(text.replace(/,/g, '')));
      standings.push({
        model: await row.locator('th strong').innerText(),
        train,
        validation,
        test,
      });
    }
    return standings;
  }
}
