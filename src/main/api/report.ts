import type { reportRequests } from '../../shared/report/requests.ts';
import type { Handlers } from './handlers.ts';

export const reportHandlers: Handlers<keyof typeof reportRequests> = {};
