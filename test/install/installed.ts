import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { NodeProcess } from '../main/hosts/process.ts';
import { newFolder, removeFolder } from '../main/project/scratch-folder.ts';

const NOBODY = 65_534;

const SET_BY_TOOLS =
  /^(npm_(package_|lifecycle_|command|config_(local_|global_)?prefix)|NODE(_|$)|VITEST)/;

/** The user's own shell: without the checkout's Node 24, or what npm and Vitest have set. */
const SHELL: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => SET_BY_TOOLS.test(name) && name !== 'NODE_EXTRA_CA_CERTS')
      .map((name) => [name, undefined]),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Runs the user's own npm, and gives the last line that it prints. */
export async function npm(cwd: string, ...words: string[]): Promise<string> {
  const quick = ['--prefer-offline', '--no-audit', '--no-fund'];
  const place = { command: 'npm', cwd, env: SHELL };
  const { code, stdout, stderr } = await new NodeProcess([...words, ...quick], place).ended;
  expect(code, stderr).toBe(0);
  return stdout.trim().split('\n').at(-1)!;
}

/** Root can write to a read-only folder, so it hands over to a user who cannot, if one can run Node. */
function lesserUser(): number | undefined {
  if (process.getuid?.() !== 0) return undefined;
  return spawnSync('node', ['--version'], { env: SHELL, uid: NOBODY }).status === 0
    ? NOBODY
    : undefined;
}

/** Cairn as npm installs it, in a scratch folder that is then made read-only. */
export class Installed {
  readonly #scratch = newFolder();
  readonly #prefix = join(this.#scratch, 'prefix');
  readonly #isGlobal: boolean;
  readonly #uid = lesserUser();
  /** Where the commands run, and their home. */
  readonly work = join(this.#scratch, 'work');

  constructor(isGlobal: boolean) {
    this.#isGlobal = isGlobal;
    for (const folder of [this.#prefix, this.work]) mkdirSync(folder);
    chmodSync(this.#scratch, 0o755);
    chmodSync(this.work, 0o777);
  }

  get root(): string {
    return join(this.#prefix, this.#isGlobal ? 'lib' : '', 'node_modules', 'cairn');
  }

  async install(source: string, ...flags: string[]): Promise<void> {
    if (this.#isGlobal) {
      await npm(this.work, 'install', '--global', '--prefix', this.#prefix, source, ...flags);
    } else {
      writeFileSync(join(this.#prefix, 'package.json'), '{}');
      await npm(this.#prefix, 'install', source, ...flags);
    }
    execFileSync('chmod', ['-R', 'a+rX,a-w', this.#prefix]);
  }

  /** Starts the command that npm has linked. The display only has it look for Electron. */
  start(...words: string[]): NodeProcess {
    const command = join(this.#prefix, this.#isGlobal ? 'bin' : 'node_modules/.bin', 'cairn');
    const home = { HOME: this.work, CAIRN_HOME: this.work };
    const window = { DISPLAY: ':99', BROWSER: 'none', ELECTRON_OVERRIDE_DIST_PATH: undefined };
    const env = { ...SHELL, ...home, ...window };
    return new NodeProcess(words, { command, cwd: this.work, env, uid: this.#uid });
  }

  /** The JSON of a command that has to succeed, with nothing to set up first. */
  async json(line: string, ...words: string[]) {
    const { code, stdout, stderr } = await this.start(...line.split(' '), ...words, '--json').ended;
    expect(code, stderr).toBe(0);
    expect(stderr).not.toMatch(/Installing|Building/);
    return JSON.parse(stdout);
  }

  remove(): void {
    execFileSync('chmod', ['-R', 'u+w', this.#prefix]);
    removeFolder(this.#scratch);
  }
}
