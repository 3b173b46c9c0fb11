import { pathToFileURL } from 'node:url';
import type { RenderReport, Report } from '../../shared/report/report.ts';

/** The renderer is large, and is loaded only by the thread that is asked for a report. */
async function renderReport(input: { rendererFile: string; report: Report }): Promise<string> {
  const address = pathToFileURL(input.rendererFile).href;
  const renderer = (await import(/* @vite-ignore */ address)) as { renderReport: RenderReport };
  return renderer.renderReport(input.report);
}

export const reportTasks = { renderReport };
