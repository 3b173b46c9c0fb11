import type { predictRequests } from '../../shared/predict/requests.ts';
import type { Handlers } from './handlers.ts';

export const predictHandlers: Handlers<keyof typeof predictRequests> = {};
