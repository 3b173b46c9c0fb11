import { unwrap } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Core } from '../state/core.svelte.ts';
import type { Offer } from './offers.ts';

const TEXT_FIELDS = 'input:not([type="checkbox"]), textarea, [contenteditable]';

export interface PastedCells {
  text: string;
  options: ImportOptions;
}

/** Null for a paste that is meant for a field or a dialog, or that has less than two lines. */
export function pastedCells({ target, clipboardData }: ClipboardEvent): PastedCells | null {
  if (target instanceof Element && target.closest(TEXT_FIELDS)) return null;
  if (!clipboardData || document.querySelector('dialog[open]')) return null;
  const text = clipboardData.getData('text/plain');
  if (!/[\r\n]/.test(text.trim())) return null;
  // One column from a spreadsheet has no tab, and its decimal commas must not pass for separators.
  const isFromSheet = text.includes('\t') || /<table/i.test(clipboardData.getData('text/html'));
  return { text, options: isFromSheet ? { separator: '\t' } : {} };
}

export function offerCells(core: Core, text: string): Offer {
  return {
    names: ['pasted cells'],
    origin: 'paste',
    paths: async () => [unwrap(await core.ask('cells.store', { text })).path],
  };
}
