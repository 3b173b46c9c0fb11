import { attempt, Cancelled, InputError, type Outcome } from '../shared/errors.ts';
import { requestSchemas } from '../shared/requests.ts';
import type { AppEvent, RequestInput, RequestName, Responses } from '../shared/requests.ts';
import { parseWith } from '../shared/schema.ts';
import { quoted } from '../shared/wording.ts';
import { Core, type CoreOptions } from './api/core.ts';
import { handlers } from './api/handlers.ts';
import { RecentProjects } from './recent-projects.ts';

export type WorkbenchOptions = Omit<CoreOptions, 'recent'>;

/** The core as a window's host sees it: requests in, plain answers and events out. */
export class Workbench {
  readonly #core: Core;
  readonly #unanswered = new Set<Promise<unknown>>();
  #closing: Promise<void> | null = null;

  constructor(options: WorkbenchOptions) {
    this.#core = new Core({ ...options, recent: new RecentProjects(options.home) });
  }

  /** Never rejects. The name and the input may be anything: both are checked. */
  request<Name extends RequestName>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<Responses[Name]>>;
  request(name: string, input: unknown): Promise<Outcome<unknown>>;
  request(name: string, input: unknown): Promise<Outcome<unknown>> {
    const answer = attempt(() => this.#dispatch(name, input));
    this.#unanswered.add(answer);
    return answer.finally(() => this.#unanswered.delete(answer));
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
      .then(() => this.#core.close());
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
