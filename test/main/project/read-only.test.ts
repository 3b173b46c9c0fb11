import { chmodSync, copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copySample, sampleFile } from '../../formats/sample.ts';
import { NodeProcess } from '../hosts/process.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

test.skipIf(process.platform === 'win32').each([
  ['file', 0o444, 0o777],
  ['folder', 0o666, 0o555],
])(
  'a project whose %s is read-only predicts, and changes only as a copy',
  async (_, own, folders) => {
    const [folder, home] = [scratchFolder(), scratchFolder()];
    const path = copySample(folder);
    const before = digestOf(path);
    copyFileSync(sampleFile('new-rows.csv'), join(home, 'new-rows.csv'));
    chmodSync(home, 0o777);
    chmodSync(path, own);
    chmodSync(folder, folders);
    const { stdout, stderr } = await new NodeProcess([
      join(import.meta.dirname, 'reader.ts'),
      path,
      home,
    ]).ended;
    chmodSync(folder, 0o700);

    expect(stderr).toBe('');
    const refusal = { failure: { kind: 'input', message: expect.stringMatching(/is read-only/) } };
    const { predicted, ...rest } = JSON.parse(stdout);
    expect(rest).toMatchObject({
      migrated: { isReadOnly: true, name: 'SALES' },
      isReadOnly: true,
      draft: { ok: true },
      refusals: [refusal, refusal, refusal, refusal],
      moved: { isReadOnly: false, name: 'mine', draft: { name: 'Two classes' } },
    });
    const labelsOf = (lines: string[]): string[] => lines.map((line) => line.split(',')[0]);
    const { cautious } = JSON.parse(readFileSync(sampleFile('predictions.json'), 'utf8'));
    expect(labelsOf(predicted)).toEqual(labelsOf(cautious));
    expect(digestOf(path)).toBe(before);
    expect(readdirSync(folder)).toEqual(['sample.cairn']);
  },
);
