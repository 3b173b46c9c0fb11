import type { Locator, Page } from '@playwright/test';

export class TrainPage {
  readonly #main: Locator;
  /** On Data as well as on Train. */
  readonly button: Locator;
  readonly chart: Locator;
  readonly lanes: Locator;
  readonly trials: Locator;
  readonly plan: Locator;
  readonly models: Locator;
  readonly decisions: Locator;

  constructor(page: Page) {
    this.#main = page.getByRole('main');
    this.button = this.#main.getByRole('button', { name: 'Train', exact: true });
    this.chart = this.#main.getByRole('img', { name: /against time$/ });
    this.lanes = this.#main.getByRole('list', { name: 'Workers' }).getByRole('listitem');
    this.trials = this.#main.getByRole('region', { name: 'Trials' }).locator('tbody tr');
    this.plan = this.#main.getByRole('region', { name: 'Before it starts' });
    this.models = this.#main.getByRole('region', { name: 'Models so far' }).locator('tbody tr');
    this.decisions = this.#main
      .getByRole('region', { name: /^What Autopilot (has done|did)/ })
      .getByRole('listitem');
  }

  approach(label: 'Autopilot' | 'Choose the learners'): Locator {
    return this.#main.getByRole('radio', { name: label });
  }

  learner(label: string): Locator {
    return this.#main.getByRole('group', { name: label, exact: true });
  }

  switch(learner: string): Locator {
    return this.#main.getByRole('checkbox', { name: learner, exact: true });
  }

  /** Brings out a learner's forms, if they are not on show. */
  async open(learner: string): Promise<void> {
    const button = this.learner(learner).getByRole('button', { name: /settings?$/ });
    if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
  }

  /** Switches these learners on, and all others off. */
  async keepOnly(...learners: string[]): Promise<void> {
    for (const group of await this.#main
      .getByRole('region', { name: 'Learners' })
      .locator('.learner')
      .all()) {
      const name = (await group.getAttribute('aria-label')) ?? '';
      await this.switch(name).setChecked(learners.includes(name));
    }
  }

  stack(number: number): Locator {
    return this.#main.getByRole('group', { name: `Stack ${number}` });
  }

  choice(label: string, within = this.#main): Locator {
    return within.getByRole('combobox', { name: label, exact: true });
  }

  values(learner: string, parameter: string): Locator {
    return this.learner(learner).getByRole('textbox', { name: parameter, exact: true });
  }

  /** By its label, without the unit. */
  field(label: string, within = this.#main): Locator {
    return within.getByRole('textbox', { name: new RegExp(`^${label}( \\(.*)?$`) });
  }
}
