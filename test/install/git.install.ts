// npm clones the last commit, so edits that are not committed take no part.
import { pathToFileURL } from 'node:url';
import { describe } from 'vitest';
import { ROOT } from '../main/hosts/cairn-command.ts';
import { testInstalled } from './checks.ts';

const url = `git+${pathToFileURL(ROOT).href}`;

describe('from a git URL, globally', () => testInstalled(true, () => [url]));
describe('from a git URL, in a project', () => testInstalled(false, () => [url]));
