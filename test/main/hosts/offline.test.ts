import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { houses } from '../../e2e/tables.ts';
import { NetworkLog } from '../../fixtures/network-log.ts';
import { scratchFolder } from '../project/scratch-folder.ts';
import { startCairn } from './cairn-command.ts';
import { NodeProcess } from './process.ts';
import { askServer } from './served.ts';

test('no command connects to an address or looks up a name, on any thread', async () => {
  const folder = scratchFolder();
  const log = new NetworkLog(folder);
  writeFileSync(join(folder, 'houses.csv'), houses);

  for (const line of [
    'import houses.csv --project p.cairn',
    'train houses.csv --project p.cairn --target price --folds 2 --learner linear --learner tree',
    'predict p.cairn houses.csv --out out.csv',
    'report p.cairn --out report.html',
  ]) {
    const before = line.startsWith('import') ? 0 : log.workersWatched;
    const { code, stderr } = await startCairn(folder, `${line} --threads 1`, [], log.env).ended;
    expect(code, stderr).toBe(0);
    expect(log.workersWatched, line).toBeGreaterThan(before);
  }

  const server = startCairn(folder, 'serve --threads 1', [], log.env);
  onTestFinished(async () => void (await server.stop()));
  const address = await server.firstLine();
  expect((await fetch(address)).status).toBe(200);
  await askServer(address, 'sample.open', { name: 'weather' });
  expect((await server.stop()).code).toBe(0);

  expect(log.uses).toEqual([]);
});

test('the recorder notes a connection, and a worker’s look-up and connection', async () => {
  const server = createServer((_request, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;

  const inWorker = `require('node:net').connect({ host: 'localhost', family: 4, port: ${port} }).end()`;
  const program = `
    fetch('http://127.0.0.1:${port}/').then(() => {
      new (require('node:worker_threads').Worker)(${JSON.stringify(inWorker)}, { eval: true });
    });`;
  const log = new NetworkLog(scratchFolder());
  const { code, stderr } = await new NodeProcess(['--eval', program], { env: log.env }).ended;
  expect(code, stderr).toBe(0);
  expect(log.uses).toMatchObject([
    { kind: 'connection', isWorker: false },
    { kind: 'look-up', isWorker: true },
    { kind: 'connection', isWorker: true },
  ]);
});
