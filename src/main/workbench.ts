import type { Theme } from '../shared/desktop/settings.ts';
import { attempt, Cancelled, InputError, type Outcome } from '../shared/errors.ts';
import { requestSchemas } from '../shared/requests.ts';
import type {
  AppEvent,
  AppState,
  RequestInput,
  RequestName,
  Responses,
} from '../shared/requests.ts';
import { parseWith } from '../shared/schema.ts';
import { quoted } from '../shared/wording.ts';
import { Core, type CoreOptions } from './api/core.ts';
import { handlers } from './api/handlers.ts';
import { ActivityLog } from './desktop/activity-log.ts';
import { RecentProjects } from './recent-projects.ts';

export type WorkbenchOptions = Omit<CoreOptions, 'recent'>;

/** The core as a window's host sees it: requests in, plain answers and events out. */
export class Workbench {
  readonly #core: Core;
  readonly #activity: ActivityLog;
  readonly #unanswered = new Set<Promise<unknown>>();
  #closing: Promise<void> | null = null;

  constructor(options: WorkbenchOptions) {
    this.#core = new Core({ ...options, recent: new RecentProjects(options.home) });
    this.#activity = new ActivityLog(this.#core);
  }

  get theme(): Theme {
    return this.#core.settings.read().settings.theme;
  }

  state(): AppState {
    return this.#core.state();
  }

  /** Never rejects. The name and the input may be anything: both are checked. */
  request<Name extends RequestName>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<Responses[Name]>>;
  request(name: string, input: unknown): Promise<Outcome<unknown>>;
  request(name: string, input: unknown): Promise<Outcome<unknown>> {
    const wasIdle = !this.#activity.hasJob;
    const answer = attempt(() => this.#dispatch(name, input));
    const runsJob = wasIdle && this.#activity.hasJob;
    this.#unanswered.add(answer);
    return answer.then((outcome) => {
      this.#unanswered.delete(answer);
      if (!outcome.ok) this.#activity.noteFailure(name, outcome.failure, runsJob);
      return outcome;
    });
  }

  /** Returns the function that stops listening. */
  listen(listener: (event: AppEvent) => void): () => void {
    return this.#core.listen(listener);
  }

  /** Cancels the running job, waits for every answer, and closes the project. */
  close(): Promise<void> {
    this.#closing ??= this.#core
      .cancel()
      .then(() => Promise.all(this.#unanswered))
      .then(() => this.#core.close())
      .then(() => this.#core.log.note('Cairn closed'));
    return this.#closing;
  }

  #dispatch(name: string, input: unknown): unknown {
    if (this.#closing) throw new Cancelled();
    if (!Object.hasOwn(requestSchemas, name)) {
      throw new InputError(`There is no request ${quoted(name)}.`);
    }
    const known = name as RequestName;
    // TypeScript cannot see that the schema and the handler belong to the same name.
    const checked = parseWith(requestSchemas[known], input, `The request ${name}`) as never;
    return handlers[known](this.#core, checked);
  }
}
