import type { ProjectView } from '../../shared/requests.ts';
import type { Run } from '../../shared/results.ts';
import { Filing } from '../project/filing.svelte.ts';
import type { Core } from './core.svelte.ts';
import { Draft } from './draft.svelte.ts';

export type ScreenName = 'data' | 'prepare' | 'train' | 'compare' | 'predict';

function firstScreen({ runs }: ProjectView): ScreenName {
  if (runs.at(-1)?.status === 'running') return 'train';
  const isWorthSeeing = ({ models, status }: Run): boolean =>
    models.length > 0 || status === 'interrupted';
  return runs.some(isWorthSeeing) ? 'compare' : 'data';
}

/** What all the screens of an open project share. */
export class Project {
  readonly core: Core;
  readonly draft: Draft;
  readonly filing = new Filing(this);
  view: ProjectView;
  screen: ScreenName;

  constructor(core: Core, view: ProjectView) {
    this.core = core;
    this.view = $state.raw(view);
    this.screen = $state(firstScreen(view));
    this.draft = new Draft(core, () => this.view);
  }

  putRun(run: Run): void {
    const runs = [...this.view.runs.filter(({ id }) => id !== run.id), run];
    this.view = { ...this.view, runs: runs.sort((a, b) => a.id - b.id) };
  }
}
