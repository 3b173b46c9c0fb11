import type { Theme } from '../../shared/desktop/settings.ts';

/** Marks the page with a chosen theme, so that a browser's first paint has it before any script. */
export async function withTheme(file: Response, theme: () => Theme): Promise<Response> {
  const chosen = file.headers.get('content-type')?.startsWith('text/html') ? theme() : 'system';
  if (chosen === 'system') return file;
  return new Response((await file.text()).replace('<html', `<html data-theme="${chosen}"`), file);
}
