import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Core } from '../../../src/main/api/core.ts';
import { SettingsFile } from '../../../src/main/desktop/settings-file.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

const USUAL = { threads: null, memory: null, theme: 'system' };

function fileHolding(text: string): SettingsFile {
  const file = new SettingsFile(scratchFolder());
  mkdirSync(dirname(file.path));
  writeFileSync(file.path, text);
  return file;
}

function coreWith(threads?: number): Core {
  const core = new Core({ installation: findInstallation(), home: scratchFolder(), threads });
  onTestFinished(() => core.close());
  return core;
}

test.each(['', '{"theme": "da', 'null', '[1]', '\0\0\0'])(
  'a file of %j is survived',
  async (text) => {
    const file = fileHolding(text);
    expect(file.read()).toEqual({ settings: USUAL, problem: expect.stringContaining(file.path) });
    await file.edit({ theme: 'dark' });
    expect(file.read()).toEqual({ settings: { ...USUAL, theme: 'dark' }, problem: null });
  },
);

test('one bad value costs only itself, and a later version’s settings are kept', async () => {
  const file = fileHolding('\ufeff{"threads": 0, "memory": 2, "language": "cy"}');
  expect(file.read()).toEqual({
    settings: { ...USUAL, memory: 2 },
    problem: expect.stringContaining('value for threads,'),
  });
  await Promise.all([file.edit({ theme: 'light', memory: undefined }), file.edit({ threads: 3 })]);
  const stored = JSON.parse(readFileSync(file.path, 'utf8'));
  expect(stored).toEqual({ threads: 3, memory: 2, theme: 'light', language: 'cy' });
  expect(readdirSync(dirname(file.path))).toEqual(['settings.json']);
});

test('a folder that cannot be made is the user’s to mend', async () => {
  const home = join(scratchFolder(), 'file');
  writeFileSync(home, '');
  await expect(new SettingsFile(home).edit({ threads: 1 })).rejects.toThrow(InputError);
});

test('threads and memory apply from the next job, and --threads wins', async () => {
  const limitsOfJob = (core: Core, change = {}) =>
    core.scheduler.runJob('train', 'Trying', async (job) => {
      await core.settings.edit(change);
      const input = { arrivals: new Int32Array(new SharedArrayBuffer(4)), threads: job.threads };
      const meeting = { task: 'meet', input, label: '', family: 'data', work: 1 } as const;
      await Promise.all(Array.from({ length: job.threads }, () => job.add(meeting)));
      return [input.arrivals[0], job.memoryBudget / 2 ** 20];
    });

  const core = coreWith();
  await core.settings.edit({ threads: 1, memory: 0.25 });
  expect(await limitsOfJob(core, { threads: 2, memory: 2 })).toEqual([1, 256]);
  expect(await limitsOfJob(core)).toEqual([2, 2048]);

  const fixed = coreWith(1);
  await fixed.settings.edit({ threads: 2, memory: 0.5 });
  expect(await limitsOfJob(fixed)).toEqual([1, 512]);
});

test('the command changes them all or none', async () => {
  const folder = scratchFolder();
  const { settings, file } = await cairnJson(folder, 'settings threads=auto memory=0.5 theme=dark');
  expect(settings).toEqual({ threads: null, memory: 0.5, theme: 'dark' });
  expect(file).toBe(join(folder, 'home', 'settings', 'settings.json'));

  const refused = await cairn(folder, 'settings theme=light memory=64');
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('from 0.25 to 3') });
  expect((await cairn(folder, 'settings')).stdout).toMatch(/memory +0.5 GB\ntheme +dark/);
});
