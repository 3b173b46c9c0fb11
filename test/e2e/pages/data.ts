import type { Locator, Page } from '@playwright/test';

export class DataPage {
  readonly grid: Locator;
  readonly target: Locator;
  readonly inputs: Locator;
  readonly tables: Locator;
  readonly dialog: Locator;
  readonly profile: Locator;
  readonly #page: Page;

  constructor(page: Page) {
    this.grid = page.getByRole('table', { name: /^Rows of/ });
    this.target = page.getByRole('combobox', { name: 'Target' });
    this.inputs = page.getByRole('button', { name: /^Inputs/ });
    this.tables = page.getByRole('combobox', { name: 'Table', exact: true });
    this.dialog = page.getByRole('dialog');
    this.profile = page.getByRole('region', { name: /^Profile of/ });
    this.#page = page;
  }

  header(column: string): Locator {
    return this.grid.getByRole('button', { name: `Profile of ${column}`, exact: true });
  }

  /** The open dialog's. */
  button(name: string): Locator {
    return this.dialog.getByRole('button', { name, exact: true });
  }

  /** The cells of the preview's first row. */
  get previewed(): Locator {
    return this.dialog.locator('tbody tr').first().getByRole('cell');
  }

  async chooseAction(name: string): Promise<void> {
    await this.#page.getByRole('button', { name: 'More actions' }).click();
    await this.#page.getByRole('menuitem', { name }).click();
  }

  /** Both count from 1. The cell exists only while it is in view. */
  cell(row: number, column: number): Locator {
    return this.grid.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);
  }

  tick(column: string): Locator {
    return this.grid.getByRole('checkbox', { name: `Use ${column}`, exact: true });
  }
}
