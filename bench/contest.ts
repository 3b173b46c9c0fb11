import { execFileSync } from 'node:child_process';

/** What a contestant's process prints as its last line, in JSON. */
export interface Measurement {
  version: string;
  seconds: number;
  /** Of the whole process, the data included. Null where the system does not say. */
  peakBytes: number | null;
  /** Lower is better. Null where there is nothing to score. */
  score: number | null;
  remark?: string;
}

/** A contest that cannot be held here, such as for want of a table. */
export class Unavailable extends Error {}

/** A contestant that takes longer than this is run only once. */
const SLOW_SECONDS = 90;

export interface Contestant {
  name: string;
  command: string;
  args: string[];
}

export interface Contest {
  title: string;
  metric: string | null;
  /** The score is a checksum of the result, and the contest is void if they differ. */
  mustAgree?: boolean;
  /** Cairn comes first. */
  contestants: Contestant[];
}

export interface BenchOptions {
  threads: number;
  /** Multiplies the rows, to try the benchmark itself at a small size. */
  scale: number;
  python: string;
}

export interface Standing extends Measurement {
  name: string;
  allSeconds: number[];
}

/** Each measurement is a process of its own, and the contestants take turns. */
export function runContest({ contestants, mustAgree }: Contest, repeats: number): Standing[] {
  const env = { ...process.env, PYTHONPATH: import.meta.dirname };
  const measured = contestants.map((): Measurement[] => []);
  for (let round = 1; round <= repeats; round++) {
    for (const [index, { name, command, args }] of contestants.entries()) {
      if (measured[index].some(({ seconds }) => seconds > SLOW_SECONDS)) continue;
      const output = execFileSync(command, args, { env, stdio: ['ignore', 'pipe', 2] }).toString();
      const measurement = JSON.parse(output.trim().split('\n').at(-1)!) as Measurement;
      console.error(`  ${name}, run ${round} of ${repeats}: ${measurement.seconds.toFixed(2)} s`);
      measured[index].push(measurement);
    }
  }
  const scores = new Set(measured.flat().map(({ score }) => score));
  if (mustAgree && scores.size > 1)
    throw new Error(`The results differ: ${[...scores].join(', ')}.`);
  return measured.map((runs, index) => ({
    name: contestants[index].name,
    ...runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1],
    allSeconds: runs.map(({ seconds }) => seconds),
  }));
}
