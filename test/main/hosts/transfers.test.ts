import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { Transfers } from '../../../src/main/hosts/browser/transfers.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

test('uploads gather in a folder made for them, and in no other', async () => {
  const home = scratchFolder();
  const transfers = new Transfers(home);
  onTestFinished(() => transfers.close());
  const upload = (name: string, folder: string) =>
    transfers.receive(name, folder, Readable.from(['a,b\n1,2\n']));

  const folder = await transfers.newFolder('shops');
  await upload('east.csv', folder);
  await upload('2024/west.csv', folder);
  expect(basename(folder)).toBe('shops');
  expect(readdirSync(folder).sort()).toEqual(['east.csv', 'west.csv']);

  await expect(upload('east.csv', home)).rejects.toThrow('not a folder for uploads');
  expect(readdirSync(home)).toEqual([]);

  await expect(upload('2023/west.csv', folder)).rejects.toThrow('has two files named west.csv');
  await expect(upload('north.csv', folder)).rejects.toThrow('not a folder for uploads');
});
