import type { projectRequests } from '../../shared/project/requests.ts';
import { moveProject, shareProject, stopCopying } from './copies.ts';
import type { Handlers } from './handlers.ts';
import { findRemains } from './remains.ts';

export const projectHandlers: Handlers<keyof typeof projectRequests> = {
  'project.move': moveProject,
  'project.share': shareProject,
  'project.remains': findRemains,
  'project.stopCopying': stopCopying,
};
