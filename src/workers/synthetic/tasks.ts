import type { SyntheticLayout } from '../../shared/studies.ts';
import { birds } from './birds.ts';
import { coverage } from './coverage.ts';
import { linesOf, type Layout } from './layout.ts';
import { weather } from './weather.ts';

const layouts: Record<SyntheticLayout, Layout> = { coverage, weather, birds };

export const syntheticTasks = {
  countSyntheticColumns: ({ layout }: { layout: SyntheticLayout }): number =>
    layouts[layout].header.length,

  /** As CSV, with the header before row 0. */
  makeSyntheticRows(order: {
    layout: SyntheticLayout;
    first: number;
    count: number;
    seed: number;
  }): Uint8Array {
    const { layout, first, count, seed } = order;
    return new TextEncoder().encode(linesOf(layouts[layout], first, count, seed));
  },
};
