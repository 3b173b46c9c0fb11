import { z } from 'zod';

const path = z.string().min(1);
const cell = z.union([z.string(), z.number(), z.boolean(), z.null()]);

export const reportRequests = {
  /** Writes a PNG or SVG picture that the page has drawn. */
  'chart.save': z.strictObject({ picture: z.instanceof(Uint8Array), path }),
  /** Writes a table of results as CSV. The first row holds the headings. */
  'table.save': z.strictObject({ rows: z.array(z.array(cell)).min(1), path }),
};

export interface ReportResponses {
  'chart.save': null;
  'table.save': null;
}
