import { SvelteSet } from 'svelte/reactivity';

/** A dialog shuts out the pointer by itself. Menus and shortcuts have to look here. */
export const openDialogs = new SvelteSet<HTMLDialogElement>();
