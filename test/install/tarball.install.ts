import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { ROOT } from '../main/hosts/cairn-command.ts';
import { newFolder, removeFolder } from '../main/project/scratch-folder.ts';
import { testInstalled } from './checks.ts';
import { npm } from './installed.ts';

const folder = newFolder();
let tarball: string;

beforeAll(async () => {
  tarball = join(folder, await npm(ROOT, 'pack', '--pack-destination', folder));
});
afterAll(() => removeFolder(folder));

describe('from the tarball, globally', () => testInstalled(true, () => [tarball]));
describe('from the tarball, in a project', () => testInstalled(false, () => [tarball]));
