import type { Look } from '../components/families.ts';

/** The design tokens that a chart needs, as plain values: ECharts cannot blend a CSS variable. */
export interface ChartTheme {
  font: string;
  surface: string;
  line: string;
  lineStrong: string;
  ink: string;
  inkFaint: string;
  accent: string;
  danger: string;
  isDark: boolean;
  colourOf(look: Look): string;
}

export function readTheme(element: Element, isDark: boolean): ChartTheme {
  const style = getComputedStyle(element);
  return themeOf((name) => style.getPropertyValue(name).trim(), isDark);
}

export function themeOf(token: (name: string) => string, isDark: boolean): ChartTheme {
  return {
    font: token('--font'),
    surface: token('--surface'),
    line: token('--line'),
    lineStrong: token('--line-strong'),
    ink: token('--ink'),
    inkFaint: token('--ink-faint'),
    accent: token('--accent-ink'),
    danger: token('--danger'),
    isDark,
    colourOf: (look) => token(look.token),
  };
}
