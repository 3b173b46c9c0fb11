import type { Locator, Page } from '@playwright/test';

export class TrainPage {
  readonly #main: Locator;
  /** On Data as well as on Train. */
  readonly button: Locator;
  readonly chart: Locator;
  readonly lanes: Locator;
  readonly trials: Locator;

  constructor(page: Page) {
    this.#main = page.getByRole('main');
    this.button = this.#main.getByRole('button', { name: 'Train', exact: true });
    this.chart = this.#main.getByRole('img', { name: /against time$/ });
    this.lanes = this.#main.getByRole('list', { name: 'Workers' }).getByRole('listitem');
    this.trials = this.#main.getByRole('region', { name: 'Trials' }).locator('tbody tr');
  }

  learner(label: string): Locator {
    return this.#main.getByRole('group', { name: label, exact: true });
  }

  switch(learner: string): Locator {
    return this.#main.getByRole('checkbox', { name: learner, exact: true });
  }

  values(learner: string, parameter: string): Locator {
    return this.learner(learner).getByRole('textbox', { name: parameter, exact: true });
  }

  field(label: string): Locator {
    return this.#main.getByRole('textbox', { name: label });
  }
}
