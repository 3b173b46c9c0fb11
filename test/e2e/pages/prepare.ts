import type { Locator, Page } from '@playwright/test';

export class PreparePage {
  readonly #page: Page;
  readonly recipe: Locator;
  readonly stepNames: Locator;

  constructor(page: Page) {
    this.#page = page;
    this.recipe = page.getByRole('region', { name: 'Recipe' });
    this.stepNames = this.recipe.getByRole('heading', { level: 3 });
  }

  role(column: string): Locator {
    return this.#page.getByRole('combobox', { name: `Role of ${column}`, exact: true });
  }

  async addStep(label: string): Promise<void> {
    await this.recipe.getByRole('button', { name: 'Add a step' }).click();
    await this.#page.getByRole('menuitem', { name: label }).click();
    await this.#page.getByRole('menu').waitFor({ state: 'detached' });
  }
}
