import type { leaksRequests } from '../../shared/leaks/requests.ts';
import type { Handlers } from './handlers.ts';

export const leaksHandlers: Handlers<keyof typeof leaksRequests> = {};
