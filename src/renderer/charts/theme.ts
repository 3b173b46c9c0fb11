import { familyOf } from '../components/families.ts';

/** The design tokens that a chart needs, as plain values: ECharts cannot blend a CSS variable. */
export interface ChartTheme {
  font: string;
  surface: string;
  line: string;
  lineStrong: string;
  ink: string;
  inkFaint: string;
  colourOf(family: string): string;
}

export function readTheme(element: Element): ChartTheme {
  const style = getComputedStyle(element);
  const token = (name: string): string => style.getPropertyValue(name).trim();
  return {
    font: token('--font'),
    surface: token('--surface'),
    line: token('--line'),
    lineStrong: token('--line-strong'),
    ink: token('--ink'),
    inkFaint: token('--ink-faint'),
    colourOf: (family) => token(familyOf(family).token),
  };
}
