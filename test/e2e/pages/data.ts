import type { Locator, Page } from '@playwright/test';

export class DataPage {
  readonly grid: Locator;
  readonly target: Locator;
  readonly inputs: Locator;
  readonly tables: Locator;

  constructor(page: Page) {
    this.grid = page.getByRole('table', { name: /^Rows of/ });
    this.target = page.getByRole('combobox', { name: 'Target' });
    this.inputs = page.getByRole('button', { name: /^Inputs/ });
    this.tables = page.getByRole('combobox', { name: 'Table' });
  }

  /** Both count from 1. The cell exists only while it is in view. */
  cell(row: number, column: number): Locator {
    return this.grid.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);
  }

  tick(column: string): Locator {
    return this.grid.getByRole('checkbox', { name: `Use ${column}`, exact: true });
  }
}
