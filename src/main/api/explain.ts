import type { explainRequests } from '../../shared/explain/requests.ts';
import type { Handlers } from './handlers.ts';

export const explainHandlers: Handlers<keyof typeof explainRequests> = {};
