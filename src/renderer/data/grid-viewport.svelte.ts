import {
  HEADER_HEIGHT,
  measureGrid,
  ROW_HEIGHT,
  visibleRange,
  widen,
  type Range,
  type Rectangle,
} from './grid-geometry.ts';

/**
 * Which part of a table is in view. In a very long table one pixel of the scroll bar stands for
 * many rows, so the position is kept here: the wheel and the keys move it exactly and the bar
 * follows, while dragging the bar moves it in proportion.
 */
export class GridViewport {
  readonly #size: () => { rows: number; columns: number };
  /** Where the scroll bar was last seen or put. */
  #barTop = 0;
  #top = $state(0);
  #left = $state(0);
  width = $state(0);
  height = $state(0);

  readonly geometry = $derived.by(() => measureGrid(this.#size(), this));
  readonly top = $derived(Math.min(this.#top, this.geometry.furthest));

  /** With a column to spare on each side, for the Tab key to move into. */
  readonly visible: Rectangle = $derived.by(() => {
    const { rows, columns } = this.#size();
    const { gutterWidth, columnWidth } = this.geometry;
    const across = visibleRange(this.#left, this.width - gutterWidth, columnWidth, columns);
    return {
      rows: visibleRange(this.top, this.height - HEADER_HEIGHT, ROW_HEIGHT, rows),
      columns: widen(across, 1, columns),
    };
  });

  constructor(size: () => { rows: number; columns: number }) {
    this.#size = size;
  }

  /** An attachment for the scrolling element. */
  readonly follow = (scroller: HTMLElement): (() => void) => {
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    scroller.addEventListener('scroll', () => this.#onScroll(scroller), options);
    scroller.addEventListener('wheel', (event) => this.#onWheel(scroller, event), options);
    scroller.addEventListener('keydown', (event) => this.#onKey(scroller, event), options);
    return () => listening.abort();
  };

  /** Scrolls no further than it takes to show the columns, or the first of them that fit. */
  reveal(scroller: HTMLElement, columns: Range | undefined): void {
    if (columns === undefined || this.width === 0) return;
    const { gutterWidth, columnWidth } = this.geometry;
    const least = gutterWidth + columns.end * columnWidth - this.width;
    const most = columns.first * columnWidth;
    scroller.scrollLeft = Math.min(most, Math.max(least, scroller.scrollLeft));
  }

  #moveTo(scroller: HTMLElement, top: number): void {
    this.#top = Math.max(0, Math.min(top, this.geometry.furthest));
    scroller.scrollTop = this.#top / this.geometry.stretch;
    this.#barTop = scroller.scrollTop;
  }

  #onScroll(scroller: HTMLElement): void {
    this.#left = Math.max(0, scroller.scrollLeft);
    if (scroller.scrollTop === this.#barTop) return;
    this.#barTop = scroller.scrollTop;
    const { furthest, stretch } = this.geometry;
    // A fractional zoom can stop the bar just short of its end, which would hide the last rows.
    const isAtEnd = this.#barTop >= furthest / stretch - 1;
    this.#top = isAtEnd ? furthest : Math.max(0, Math.round(this.#barTop * stretch));
  }

  #onWheel(scroller: HTMLElement, event: WheelEvent): void {
    if (this.geometry.stretch === 1 || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : ROW_HEIGHT;
    scroller.scrollLeft += event.deltaX * unit;
    this.#moveTo(scroller, this.top + Math.round(event.deltaY * unit));
  }

  #onKey(scroller: HTMLElement, event: KeyboardEvent): void {
    const page = Math.floor((this.height - HEADER_HEIGHT) / ROW_HEIGHT) * ROW_HEIGHT;
    const far = event.ctrlKey || event.metaKey;
    const { columnWidth, width, furthest } = this.geometry;
    const moves: Partial<Record<string, [across: number, down: number]>> = {
      ArrowUp: [0, far ? -furthest : -ROW_HEIGHT],
      ArrowDown: [0, far ? furthest : ROW_HEIGHT],
      ArrowLeft: [far ? -width : -columnWidth, 0],
      ArrowRight: [far ? width : columnWidth, 0],
      PageUp: [0, -page],
      PageDown: [0, page],
      Home: [0, -furthest],
      End: [0, furthest],
    };
    const move = moves[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    // A header's control that scrolls out of view is removed, and would take the focus with it.
    scroller.focus();
    scroller.scrollLeft += move[0];
    this.#moveTo(scroller, this.top + move[1]);
  }
}
