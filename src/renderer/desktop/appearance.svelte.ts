import type { Theme } from '../../shared/desktop/settings.ts';

const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)';

/** Light or dark, as the setting and the system decide it. The style sheets read `data-theme`. */
class Appearance {
  #theme: Theme = 'system';
  #system: MediaQueryList | undefined;
  /** It changes after the tokens have, so that whatever depends on it reads the new ones. */
  isDark = $state(false);

  /** The browser host marks the page with a chosen theme. Electron has the system claim it. */
  start(): void {
    this.#system = matchMedia(SYSTEM_IS_DARK);
    this.#system.addEventListener('change', () => this.choose(this.#theme));
    this.choose((document.documentElement.dataset.theme as Theme | undefined) ?? 'system');
  }

  choose(theme: Theme): void {
    this.#theme = theme;
    const isDark = theme === 'system' ? this.#system?.matches === true : theme === 'dark';
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
    this.isDark = isDark;
  }
}

export const appearance = new Appearance();
