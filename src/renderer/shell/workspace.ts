import type { ProjectView } from '../../shared/requests.ts';
import type { Run } from '../../shared/results.ts';
import { Comparison } from '../compare/comparison.svelte.ts';
import { Predictor } from '../predict/predictor.svelte.ts';
import type { Core } from '../state/core.svelte.ts';
import { Project } from '../state/project.svelte.ts';
import { Training } from '../train/training.svelte.ts';

/** An open project with the state of its screens, which outlives a visit to another screen. */
export class Workspace {
  readonly project: Project;
  readonly training: Training;
  readonly comparison: Comparison;
  readonly predictor: Predictor;

  constructor(core: Core, view: ProjectView) {
    this.project = new Project(core, view);
    this.training = new Training(this.project);
    this.comparison = new Comparison(this.project);
    this.predictor = new Predictor(this.project);
  }

  receiveRun(run: Run): void {
    this.project.putRun(run);
    if (run.status === 'running') return;
    this.comparison.showRun(run.id);
    // Someone who has gone on to another screen is left to their work.
    if (run.status === 'finished' && this.project.screen === 'train') {
      this.project.screen = 'compare';
    }
  }

  predictWith(model: string): void {
    this.predictor.setModel(model);
    this.project.screen = 'predict';
  }
}
