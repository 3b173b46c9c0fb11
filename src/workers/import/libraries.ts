// Few files need these, and every thread would otherwise load all four as it starts.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

export const chardet = (): typeof import('chardet') => load('chardet') as never;
export const iconv = (): typeof import('iconv-lite') => load('iconv-lite') as never;
export const saxes = (): typeof import('saxes') => load('saxes') as never;
export const yauzl = (): typeof import('yauzl') => load('yauzl') as never;
