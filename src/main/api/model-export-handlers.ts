import type { modelExportRequests } from '../../shared/model-export/requests.ts';
import { exportModel } from '../model-export/export-model.ts';
import type { Handlers } from './handlers.ts';

export const modelExportHandlers: Handlers<keyof typeof modelExportRequests> = {
  'model.export': exportModel,
};
