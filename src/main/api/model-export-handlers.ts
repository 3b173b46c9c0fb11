import type { modelExportRequests } from '../../shared/model-export/requests.ts';
import type { Handlers } from './handlers.ts';

export const modelExportHandlers: Handlers<keyof typeof modelExportRequests> = {
  'model.export': () => Promise.reject(new Error('Not written yet.')),
};
