import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectView } from '../../src/shared/requests.ts';
import type { Bench } from '../main/api/bench.ts';

export function sampleFile(name: string, format = 1): string {
  return join(import.meta.dirname, String(format), name);
}

/** Opening may migrate a file, so the committed one is never opened itself. */
export function copySample(folder: string, format = 1): string {
  const path = join(folder, 'sample.cairn');
  copyFileSync(sampleFile('project.cairn', format), path);
  return path;
}

export async function openIn(bench: Bench, path: string): Promise<ProjectView> {
  await bench.ask('files.open', { paths: [path] });
  return (await bench.ask('app.state', {})).project!;
}
