import type { Lane } from '../../shared/progress.ts';

/** The width of a lane's drawing in its own units; its height is 1. */
export const LANE_WIDTH = 1000;

/** Between spans that are wide enough to spare it, so that each fit shows as one block. */
const GAP = 1.5;

/** One SVG path for each family, so that many workers and spans still make few elements. */
export function laneShapes(lane: Lane, seconds: number): { family: string; path: string }[] {
  const scale = LANE_WIDTH / Math.max(seconds, 1);
  const paths = new Map<string, string>();
  for (const { start, end, family } of lane.spans) {
    const full = ((end ?? seconds) - start) * scale;
    const width = (full > 4 * GAP ? full - GAP : full).toFixed(1);
    const block = `M${(start * scale).toFixed(1)} 0h${width}v1h-${width}z`;
    if (full > 0) paths.set(family, (paths.get(family) ?? '') + block);
  }
  return [...paths].map(([family, path]) => ({ family, path }));
}

/** Lanes wrap into even columns rather than grow too thin to see. */
export function lanesPerColumn(lanes: number, most: number): number {
  return Math.ceil(lanes / Math.ceil(lanes / most)) || 1;
}

export function currentWork(lane: Lane): string {
  const last = lane.spans.at(-1);
  return last?.end === null ? last.label : 'Idle';
}
