import type { diagnosticsRequests } from '../../shared/diagnostics/requests.ts';
import type { Handlers } from './handlers.ts';

export const diagnosticsHandlers: Handlers<keyof typeof diagnosticsRequests> = {};
