import { z } from 'zod';
import { modelFormats } from './formats.ts';
import type { ModelExport } from './results.ts';

export const modelExportRequests = {
  /** Writes the named model, or else the best, as a file that is used without the project. */
  'model.export': z.strictObject({
    format: z.enum(modelFormats),
    model: z.string().optional(),
    path: z.string().min(1),
  }),
};

export interface ModelExportResponses {
  'model.export': ModelExport;
}
