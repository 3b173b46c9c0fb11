import { spawnSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';
import { setUpPython } from '../../bench/python.ts';
import { hasSharedData } from '../fixtures/shared-data.ts';

export default function installPeers(project: TestProject): void {
  if (!hasSharedData) throw new Error('The parity tests need the real tables in ../shared/data.');
  if (!process.env.JAVA_HOME && spawnSync('java', ['-version']).status !== 0) {
    throw new Error('Spark needs Java 17 or later. Install it, or set JAVA_HOME.');
  }
  project.provide('python', setUpPython());
}
