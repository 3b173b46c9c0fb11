const ANSWERS_KEPT = 64;

/** The latest answers, by what was asked. */
export class RecentAnswers {
  readonly #answers = new Map<string, unknown>();

  get(key: string): unknown {
    return this.#answers.get(key);
  }

  keep(key: string, answer: unknown): void {
    this.#answers.set(key, answer);
    if (this.#answers.size > ANSWERS_KEPT) this.#answers.delete(this.#answers.keys().next().value!);
  }
}
