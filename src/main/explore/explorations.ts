import { Cancelled } from '../../shared/errors.ts';
import type { Answer } from '../../shared/explore.ts';

const ANSWERS_KEPT = 64;

/** A project's recent answers, and its one request under way. A newer request stops the older. */
export class Explorations {
  /** Stands for the dataset and the recipe that were prepared last. */
  lastPrepared = '';
  /** The one used last comes last. */
  readonly #answers = new Map<string, Answer>();
  #newest = new AbortController();
  #ended: Promise<unknown> = Promise.resolve();

  run<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.#newest.abort();
    const { signal } = (this.#newest = new AbortController());
    const result = this.#ended.then(() => {
      if (signal.aborted) throw new Cancelled();
      return work(signal);
    });
    this.#ended = result.catch(() => undefined);
    return result;
  }

  async stop(): Promise<void> {
    this.#newest.abort();
    await this.#ended;
  }

  async remember(key: string, compute: () => Promise<Answer>): Promise<Answer> {
    const answer = this.#answers.get(key) ?? (await compute());
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    if (this.#answers.size > ANSWERS_KEPT) this.#answers.delete(this.#answers.keys().next().value!);
    return answer;
  }
}
