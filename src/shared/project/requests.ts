import { z } from 'zod';
import type { Remains } from './remains.ts';

const destination = {
  path: z.string().min(1),
  /** The user has agreed to lose the file that is there. An open project is never replaced. */
  replaces: z.boolean().default(false),
};

export const projectRequests = {
  /** Save As. A relative path starts in the project's folder. A read-only file is copied instead. */
  'project.move': z.strictObject(destination),
  /** Writes a compact copy of the project as it stands. It is answered during a job too. */
  'project.share': z.strictObject({ ...destination, withoutData: z.boolean().default(false) }),
  /** What a copy without data would still tell about the data. */
  'project.remains': z.strictObject({}),
  /** Gives up the copy that Save As or Share is writing. */
  'project.stopCopying': z.strictObject({}),
};

export interface SharedCopy {
  bytes: number;
  withoutData: boolean;
  datasets: number;
  runs: number;
  /** Of the runs. One that was under way is among them. */
  unfinishedRuns: number;
  models: number;
}

export interface ProjectResponses {
  /** Where the project is now. */
  'project.move': { path: string };
  'project.share': SharedCopy;
  'project.remains': Remains;
  'project.stopCopying': null;
}
