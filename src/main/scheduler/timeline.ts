import type { Lane, Span } from '../../shared/progress.ts';
import type { TaskTraits } from './job.ts';

const MOST_SPANS = 240;

/** What each lane has worked on, kept short enough to be sent ten times a second. */
export class Timeline {
  readonly #lanes: Span[][];

  constructor(lanes: number) {
    this.#lanes = Array.from({ length: lanes }, () => []);
  }

  begin(lane: number, { family, label }: TaskTraits, seconds: number): void {
    const spans = this.#lanes[lane];
    if (spans.length >= MOST_SPANS) mergeShortestPair(spans);
    spans.push({ start: seconds, end: null, family, label });
  }

  end(lane: number, seconds: number): void {
    this.#lanes[lane].at(-1)!.end = seconds;
  }

  snapshot(): Lane[] {
    return this.#lanes.map((spans) => ({ spans: spans.map((span) => ({ ...span })) }));
  }
}

/** The merged span is named for the longer of the two. All the spans have ended. */
function mergeShortestPair(spans: Span[]): void {
  const extent = (first: number, last: number): number => spans[last].end! - spans[first].start;
  let best = 0;
  for (let index = 1; index < spans.length - 1; index++) {
    if (extent(index, index + 1) < extent(best, best + 1)) best = index;
  }
  const longer = extent(best, best) >= extent(best + 1, best + 1) ? best : best + 1;
  spans.splice(best, 2, { ...spans[longer], start: spans[best].start, end: spans[best + 1].end });
}
