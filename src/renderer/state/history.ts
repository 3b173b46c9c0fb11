const MOST_KEPT = 200;

/** The states before and after the present one, nearest last. */
export interface History<State> {
  past: readonly State[];
  future: readonly State[];
  /** The field that is being typed in. Its further edits join the last one. */
  typing: string | null;
}

export const noHistory: History<never> = { past: [], future: [], typing: null };

export function record<State>(
  history: History<State>,
  before: State,
  typing: string | null,
): History<State> {
  if (typing !== null && typing === history.typing) return history;
  return { past: [...history.past, before].slice(-MOST_KEPT), future: [], typing };
}

/** Undoes or redoes one edit. Null if there is none. */
export function travel<State>(
  history: History<State>,
  present: State,
  into: 'past' | 'future',
): { history: History<State>; state: State } | null {
  const state = history[into].at(-1);
  if (state === undefined) return null;
  const behind = into === 'past' ? 'future' : 'past';
  const moved = { [into]: history[into].slice(0, -1), [behind]: [...history[behind], present] };
  return { history: { ...noHistory, ...moved }, state };
}
