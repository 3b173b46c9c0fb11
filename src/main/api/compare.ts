import type { compareRequests } from '../../shared/compare/requests.ts';
import type { Handlers } from './handlers.ts';

export const compareHandlers: Handlers<keyof typeof compareRequests> = {};
