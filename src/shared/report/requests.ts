import { z } from 'zod';
import type { ReportReceipt } from './report.ts';

const path = z.string().min(1);
const cell = z.union([z.string(), z.number(), z.boolean(), z.null()]);

export const reportRequests = {
  /** Writes one HTML file about a model: the named one, or the best of `run`, of `target` or of all. */
  'report.save': z.strictObject({
    target: z.string().optional(),
    /** Only its models are on the leaderboard. */
    run: z.int().min(1).optional(),
    model: z.string().optional(),
    path,
  }),
  /** Writes a PNG or SVG picture that the page has drawn. */
  'chart.save': z.strictObject({ picture: z.instanceof(Uint8Array), path }),
  /** Writes a table of results as CSV. The first row holds the headings. */
  'table.save': z.strictObject({ rows: z.array(z.array(cell)).min(1), path }),
};

export interface ReportResponses {
  'report.save': ReportReceipt;
  'chart.save': null;
  'table.save': null;
}
