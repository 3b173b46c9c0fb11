import { expect, type Locator, type Page } from '@playwright/test';

export class PreparePage {
  readonly #page: Page;
  readonly recipe: Locator;
  readonly stepNames: Locator;
  /** The selected step, with its form. */
  readonly form: Locator;
  readonly preview: Locator;
  /** The preview's rows in and out, and its columns. */
  readonly figures: Locator;
  readonly suggestions: Locator;
  readonly target: Locator;

  constructor(page: Page) {
    this.#page = page;
    this.recipe = page.getByRole('region', { name: 'Recipe' });
    this.stepNames = this.recipe.getByRole('heading', { level: 4 });
    this.form = this.recipe.getByRole('listitem').filter({ has: page.locator('[aria-current]') });
    this.preview = page.getByRole('region', { name: 'Preview' });
    this.figures = this.preview.getByRole('status');
    this.suggestions = page.getByRole('list', { name: 'Suggestions' }).getByRole('listitem');
    this.target = page.getByRole('combobox', { name: 'Target', exact: true });
  }

  role(column: string): Locator {
    return this.#page.getByRole('combobox', { name: `Role of ${column}`, exact: true });
  }

  /** The button that selects a step. */
  step(label: string): Locator {
    return this.stepNames.getByRole('button', { name: label });
  }

  card(label: string): Locator {
    const heading = this.#page.getByRole('heading', { name: label });
    return this.recipe.getByRole('listitem').filter({ has: heading });
  }

  button(name: string): Locator {
    return this.recipe.getByRole('button', { name });
  }

  header(column: string): Locator {
    const name = this.#page.getByText(column, { exact: true });
    return this.preview.getByRole('columnheader').filter({ has: name });
  }

  /** Both count from 1. The cell exists only while it is in view. */
  cell(row: number, column: number): Locator {
    return this.preview.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);
  }

  async addStep(label: string): Promise<void> {
    await this.button('Add a step').click();
    await this.#choose('Find a step', label);
  }

  async act(label: string, action: string): Promise<void> {
    await this.button(`Actions for ${label}`).click();
    await this.#page.getByRole('menuitem', { name: action }).click();
    await this.#page.getByRole('menu').waitFor({ state: 'detached' });
  }

  async chooseColumn(field: string, column: string, within = this.form): Promise<void> {
    await within.getByRole('button', { name: new RegExp(`^${field} `) }).click();
    await this.#choose('Find a column', column);
  }

  async tickColumns(field: string, columns: string[]): Promise<void> {
    await this.form.getByRole('button', { name: new RegExp(`^${field} `) }).click();
    const list = this.#page.getByRole('dialog');
    for (const name of columns) {
      await list.getByRole('searchbox').fill(name);
      await list.getByRole('checkbox', { name, exact: true }).check();
    }
    await this.#page.keyboard.press('Escape');
    await list.waitFor({ state: 'detached' });
  }

  /** Adds a row to the form's table, and gives it. */
  async addRow(): Promise<Locator> {
    await this.form.getByRole('button', { name: 'Add a row' }).click();
    return this.form.getByRole('group', { name: /^Row \d/ }).last();
  }

  async #choose(search: string, text: string): Promise<void> {
    await this.#page.getByRole('combobox', { name: search }).fill(text);
    const list = this.#page.getByRole('dialog');
    await expect(list.getByRole('option', { selected: true })).toContainText(text);
    await this.#page.keyboard.press('Enter');
    await list.waitFor({ state: 'detached' });
  }
}
