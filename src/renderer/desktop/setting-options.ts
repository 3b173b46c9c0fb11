import type { SettingsView, Theme } from '../../shared/desktop/settings.ts';

interface Option<Value = string> {
  value: Value;
  label: string;
}

const AUTOMATIC = 'auto';
const GIGABYTES = [0.25, 0.5, 1, 1.5, 2, 3];

export const THEME_OPTIONS: Option<Theme>[] = [
  { value: 'system', label: 'As the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
];

export function textOf(value: number | null): string {
  return String(value ?? AUTOMATIC);
}

export function numberOf(text: string): number | null {
  return text === AUTOMATIC ? null : Number(text);
}

export function threadOptions({ settings, automatic }: SettingsView): Option[] {
  const counts = Array.from({ length: automatic.threads }, (_, index) => index + 1);
  return optionsOf(counts, settings.threads, automatic.threads, '');
}

export function memoryOptions({ settings, automatic }: SettingsView): Option[] {
  return optionsOf(GIGABYTES, settings.memory, automatic.memory, ' GB');
}

/** The command line may have chosen a value that is not among the usual ones. */
function optionsOf(
  usual: number[],
  chosen: number | null,
  automatic: number,
  unit: string,
): Option[] {
  const values = [...new Set([...usual, chosen ?? usual[0]])].sort((a, b) => a - b);
  return [
    { value: AUTOMATIC, label: `Automatic (${automatic}${unit})` },
    ...values.map((value) => ({ value: textOf(value), label: `${value}${unit}` })),
  ];
}
