import type { Locator, Page } from '@playwright/test';

export class StartPage {
  readonly samples: Locator;
  readonly studies: Locator;
  readonly recent: Locator;

  constructor(page: Page) {
    this.samples = page.getByRole('region', { name: /sample/ }).getByRole('button');
    this.studies = page.getByRole('region', { name: /study/ }).getByRole('button');
    this.recent = page.getByRole('region', { name: 'Recent projects' }).getByRole('listitem');
  }
}
