import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf, type Layout } from '../../src/workers/synthetic/layout.ts';
import { sharedData } from '../fixtures/shared-data.ts';
import { cairnJson, ROOT } from '../main/hosts/cairn-command.ts';

export function templatePath(name: string): string {
  return join(ROOT, 'resources', 'templates', `${name}.json`);
}

export function template(name: string) {
  return JSON.parse(readFileSync(templatePath(name), 'utf8'));
}

export function flightData(year: number): Record<string, string> {
  return {
    main: sharedData(`flights/${year}_sample.csv`),
    airports: sharedData('flights/airports.csv'),
    planes: sharedData('flights/plane-data.csv'),
  };
}

export function syntheticFile(folder: string, layout: Layout, rows: number): string {
  const path = join(folder, 'synthetic.csv');
  writeFileSync(path, linesOf(layout, 0, rows, 1));
  return path;
}

/** Runs a command on a template, or on a changed copy of one. */
export function withStudy(
  folder: string,
  line: string,
  study: string | object,
  data: Record<string, string>,
) {
  const file = typeof study === 'string' ? templatePath(study) : join(folder, 'study.json');
  if (typeof study !== 'string') writeFileSync(file, JSON.stringify(study));
  const inputs = Object.entries(data).flatMap(([name, path]) => ['--data', `${name}=${path}`]);
  return cairnJson(folder, line, file, ...inputs);
}
