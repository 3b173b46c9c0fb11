import { expect, type Locator, type Page } from '@playwright/test';

export class PredictPage {
  readonly #page: Page;
  readonly model: Locator;
  readonly columns: Locator;
  readonly rows: Locator;
  readonly save: Locator;

  constructor(page: Page) {
    this.#page = page;
    const table = page.getByRole('region', { name: 'Predictions' });
    this.model = page.getByRole('combobox', { name: 'Model' });
    this.columns = table.getByRole('columnheader');
    this.rows = table.locator('tbody tr');
    this.save = page.getByRole('button', { name: 'Save predictions' });
  }

  async keep(...columns: string[]): Promise<void> {
    await this.#page.getByRole('button', { name: 'Columns to keep' }).click();
    for (const name of columns) {
      await this.#page.getByRole('dialog').getByRole('checkbox', { name, exact: true }).check();
    }
    await this.#page.keyboard.press('Escape');
    await expect(this.#page.getByRole('dialog')).toBeHidden();
    await expect(this.save).toBeEnabled();
  }
}
