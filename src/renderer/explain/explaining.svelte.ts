import type { Outcome } from '../../shared/errors.ts';
import type { ExplainResponses } from '../../shared/explain/requests.ts';
import type { RequestInput, Responses } from '../../shared/requests.ts';
import type { Project } from '../state/project.svelte.ts';
import { RecentAnswers } from './recent-answers.ts';

const all = new WeakMap<Project, Explaining>();

/** What the Why tab remembers of a project while other tabs and models are looked at. */
export class Explaining {
  view = $state('importance');
  /** Each of these is null until it is chosen, and counts only for a model that has it. */
  model = $state<number | null>(null);
  column = $state<string | null>(null);
  row = $state<number | null>(null);
  /** The most important input that has been found, which dependence starts from. */
  leader = $state<string | null>(null);
  readonly #project: Project;
  readonly #answers = new RecentAnswers();
  #stopped: Promise<unknown> = Promise.resolve();

  private constructor(project: Project) {
    this.#project = project;
  }

  static of(project: Project): Explaining {
    if (!all.has(project)) all.set(project, new Explaining(project));
    return all.get(project)!;
  }

  async ask<Name extends keyof ExplainResponses>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<Responses[Name]>> {
    // A model can be renamed or given a threshold, and its id can come back once it is deleted.
    const models = this.#project.view.runs.flatMap(({ startedAt, models }) =>
      models.map((model) => [startedAt, model.id, model.name, model.threshold]),
    );
    const key = JSON.stringify([name, input, models]);
    const known = this.#answers.get(key) as Responses[Name] | undefined;
    if (known) return { ok: true, value: known };
    await this.#stopped;
    const outcome = await this.#project.core.ask(name, input);
    if (outcome.ok) this.#answers.keep(key, outcome.value);
    return outcome;
  }

  /** Later requests wait for this, or it might overtake and stop them too. */
  stop(): void {
    this.#stopped = this.#stopped.then(() => this.#project.core.ask('explain.stop', {}));
  }
}
