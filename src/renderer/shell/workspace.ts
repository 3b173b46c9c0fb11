import type { ProjectView } from '../../shared/requests.ts';
import type { Run } from '../../shared/results.ts';
import { Comparison } from '../compare/comparison.svelte.ts';
import { MenuExports } from '../desktop/menu-exports.svelte.ts';
import { Predictor } from '../predict/predictor.svelte.ts';
import { Preparing } from '../prepare/preparing.svelte.ts';
import type { Core } from '../state/core.svelte.ts';
import { Project } from '../state/project.svelte.ts';
import { Training } from '../train/training.svelte.ts';

/** An open project with the state of its screens, which outlives a visit to another screen. */
export class Workspace {
  readonly project: Project;
  readonly preparing: Preparing;
  readonly training: Training;
  readonly comparison: Comparison;
  readonly predictor: Predictor;
  readonly exports: MenuExports;

  constructor(core: Core, view: ProjectView) {
    this.project = new Project(core, view);
    this.preparing = new Preparing(this.project.draft);
    this.training = new Training(this.project);
    this.comparison = new Comparison(this.project, (from, to) => {
      if (this.predictor.model === from) this.predictor.setModel(to);
    });
    this.predictor = new Predictor(this.project);
    this.exports = new MenuExports(this.project.draft);
  }

  /** On Predict the one that is chosen there, and elsewhere the best of the latest run. */
  modelInHand(): string | undefined {
    const chosen = this.project.screen === 'predict' ? this.predictor.model : undefined;
    return chosen ?? this.comparison.listed.at(0)?.model.name;
  }

  receiveRun(run: Run): void {
    this.project.putRun(run);
    if (run.status === 'running') return;
    this.comparison.showLatest();
    // Someone who has gone on to another screen is left to their work.
    if (run.status === 'finished' && this.project.screen === 'train') {
      this.project.screen = 'compare';
    }
  }

  /** A new table goes to a join that is waiting for one, and is otherwise shown. */
  receiveDataset(id: number): void {
    const { project, preparing } = this;
    const { name } = project.view.datasets.find((dataset) => dataset.id === id) ?? {};
    if (project.screen === 'prepare' && name && preparing.recipe.offerTable(name)) return;
    project.draft.useDataset(id);
    project.screen = 'data';
  }

  showBrokenStep(): void {
    this.preparing.showBrokenStep();
    this.project.screen = 'prepare';
  }

  predictWith(model: string): void {
    this.predictor.setModel(model);
    this.project.screen = 'predict';
  }
}
