import type { projectRequests } from '../../shared/project/requests.ts';
import type { Handlers } from './handlers.ts';

export const projectHandlers: Handlers<keyof typeof projectRequests> = {};
