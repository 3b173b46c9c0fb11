import { SvelteSet } from 'svelte/reactivity';
import { learnerNames } from '../../shared/learners/registry.ts';
import { bandsSchema, nameOf, whyUnsuited, type Search } from '../../shared/search.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { Task } from '../../shared/task.ts';
import { freeName } from '../../shared/wording.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { suits } from '../state/suiting.ts';
import { modelNames } from './plan.ts';

/** Edits the draft's searches. */
export class Searches {
  readonly #draft: Draft;
  /** The searches of learners that are switched off, in case they are switched on again. */
  #setAside: Search[] = [];
  /** The learners whose forms are on show. */
  readonly opened = new SvelteSet<string>();

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** Those that a search's own steps can name. */
  get columns(): readonly ColumnShape[] {
    return this.#draft.inputs;
  }

  get #all(): Search[] {
    return this.#draft.experiment.learners;
  }

  get #task(): Task {
    return this.#draft.experiment.task ?? 'regression';
  }

  switch(learner: string, isOn: boolean): void {
    const isIt = (search: Search): boolean => search.learner === learner;
    if (isOn) {
      const kept = this.#setAside.filter((each) => isIt(each) && !whyUnsuited(each, this.#task));
      this.#setAside = this.#setAside.filter((search) => !isIt(search));
      this.#insert(kept.length > 0 ? kept : [this.#usual(learner)]);
    } else {
      this.#setAside.push(...this.#all.filter(isIt));
      this.#save(this.#all.filter((search) => !isIt(search)));
    }
  }

  /** It has a name of its own, and so gives a model of its own. */
  add(learner: string): void {
    const search = this.#usual(learner);
    const names = modelNames(this.#all);
    const name = freeName(nameOf(search), (candidate) => names.includes(candidate));
    this.#insert([name === nameOf(search) ? search : { ...search, name }]);
  }

  /** The stacks that name it follow a change of its name. */
  replace(index: number, search: Search): void {
    const [from, to] = [this.#all[index], search].map(nameOf);
    const searches = this.#all.with(index, search);
    const names = modelNames(searches);
    const stack = this.#draft.experiment.stack.map((each) => {
      const { members } = each;
      if (!members?.includes(from)) return each;
      return { ...each, members: names.filter((name) => name === to || members.includes(name)) };
    });
    this.#save(searches, from === to ? {} : { stack });
  }

  remove(index: number): void {
    this.#save(this.#all.toSpliced(index, 1));
  }

  #usual(learner: string): Search {
    return suits(learner, this.#task) ? { learner } : { learner, bands: bandsSchema.parse({}) };
  }

  /** In the registry's order, so that the order of the clicks does not change the experiment. */
  #insert(added: Search[]): void {
    const place = (search: Search): number => (learnerNames as string[]).indexOf(search.learner);
    this.#save([...this.#all, ...added].toSorted((a, b) => place(a) - place(b)));
  }

  /** Once edited they are the user's choice, and no longer ones to pass over. */
  #save(searches: Search[], more = {}): void {
    this.#draft.update({ learners: searches.map(({ optional, ...search }) => search), ...more });
  }
}
