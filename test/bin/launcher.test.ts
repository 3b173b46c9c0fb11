import { readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../main/hosts/cairn-command.ts';
import { NodeProcess } from '../main/hosts/process.ts';
import { Checkout } from './checkout.ts';

const ECHO = `console.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 7;`;

const WAIT = `
const alive = setInterval(() => {}, 1000);
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => { console.log('cleaned up after ' + signal); clearInterval(alive); });
}
console.log(process.env.ON_OWN_NODE);`;

/** The launcher finds a stand-in for npm first, so no test can install anything. */
function launch(checkout: Checkout, ...words: string[]): NodeProcess {
  checkout.write('tools/npm', '#!/bin/sh\necho "$@" >> npm.log\necho "npm chatters"\n', 0o755);
  const PATH = `${join(checkout.root, 'tools')}${delimiter}${process.env.PATH}`;
  const launcher = new NodeProcess([checkout.launcher, ...words], { env: { PATH } });
  onTestFinished(async () => void (await launcher.stop()));
  return launcher;
}

/** Makes Cairn's own Node another file than the one that runs the launcher. */
function separateOwnNode(checkout: Checkout): void {
  rmSync(checkout.ownNode);
  const script = `#!/bin/sh\nON_OWN_NODE=yes exec "${process.execPath}" "$@"\n`;
  checkout.write('node_modules/node/bin/node', script, 0o755);
}

describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('builds on stderr, and passes on the arguments and the exit code', async () => {
    const { code, stdout, stderr } = await launch(new Checkout(ECHO), 'a b', '--json').ended;
    expect({ code, stdout }).toEqual({ code: 7, stdout: '["a b","--json"]\n' });
    expect(stderr).toContain('The bundler chatters.');
  });

  test('builds again only when a source has changed or a product has gone', async () => {
    const checkout = new Checkout(ECHO);
    await launch(checkout).ended;
    expect((await launch(checkout).ended).stderr).toBe('');
    expect(checkout.builds).toHaveLength(1);

    checkout.setProgram(`console.log('edited');`);
    expect((await launch(checkout).ended).stdout).toBe('edited\n');
    rmSync(join(checkout.root, 'out', 'main', 'worker.js'));
    await launch(checkout).ended;
    expect(checkout.builds).toHaveLength(3);
  });

  test('builds once for commands that start together, whatever claim a dead one left', async () => {
    const checkout = new Checkout(ECHO);
    const dead = new NodeProcess(['--version']);
    await dead.ended;
    checkout.write(`.cache/set-up-lock/${dead.child.pid}`, '');

    const endings = await Promise.all([1, 2, 3].map(() => launch(checkout).ended));
    expect(endings.map(({ code }) => code)).toEqual([7, 7, 7]);
    expect(checkout.builds).toEqual(['core']);
  });

  test('does not run an old build after a failed one', async () => {
    const checkout = new Checkout(ECHO);
    await launch(checkout).ended;
    checkout.setProgram('SYNTAX ERROR');
    const { code, stdout, stderr } = await launch(checkout).ended;
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain('Cairn could not be set up. The build stopped at its "core" part.');
  });

  test('installs when the lock file differs from what is installed', async () => {
    const checkout = new Checkout(ECHO);
    checkout.lock('package-lock.json', '2.0.0');
    expect((await launch(checkout).ended).stdout).toBe('[]\n');
    const log = readFileSync(join(checkout.root, 'npm.log'), 'utf8');
    expect(log).toMatch(/^ci .*--ignore-scripts.*\nrebuild node /);
  });

  test('in a package whose Node was not fetched, takes a Node 24 and refuses a Node 20', async () => {
    const checkout = new Checkout(ECHO);
    await launch(checkout).ended;
    rmSync(join(checkout.root, 'package-lock.json'));
    rmSync(checkout.ownNode);
    expect((await launch(checkout).ended).code).toBe(7);

    const older = `Object.defineProperty(process.versions, 'node', { value: '20.20.2' })`;
    const words = ['--import', `data:text/javascript,${older}`, checkout.launcher];
    const { code, stdout, stderr } = await new NodeProcess(words).ended;
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(`"npm rebuild node --ignore-scripts=false" in ${checkout.root},`);
  });

  test.each([
    [{ npm_command: 'ci' }, []],
    [{ npm_command: 'install' }, []],
    [{ npm_command: 'install', npm_package_resolved: '/clone' }, ['core']],
    [{ npm_command: 'pack' }, ['core']],
  ])('as npm’s prepare script under %j, builds %j', async (env, builds) => {
    const checkout = new Checkout(ECHO);
    for (const script of ['scripts/prepare.js', 'scripts/global-link.js']) {
      checkout.write(script, readFileSync(join(ROOT, script), 'utf8'));
    }
    const prepare = new NodeProcess([join(checkout.root, 'scripts/prepare.js')], { env });
    expect((await prepare.ended).code).toBe(0);
    expect(checkout.builds).toEqual(builds);
  });

  test('runs the program on Cairn’s own Node, and passes Ctrl+C on', async () => {
    const checkout = new Checkout(WAIT);
    separateOwnNode(checkout);
    const launcher = launch(checkout);
    expect(await launcher.firstLine()).toBe('yes');
    const { code, stdout } = await launcher.stop('SIGINT');
    expect({ code, stdout }).toEqual({ code: 0, stdout: 'yes\ncleaned up after SIGINT\n' });
  });

  test('leaves no program running when it is killed outright', async () => {
    const checkout = new Checkout(WAIT);
    separateOwnNode(checkout);
    const launcher = launch(checkout);
    await launcher.firstLine();
    expect((await launcher.stop('SIGKILL')).stdout).toContain('cleaned up after SIGTERM');
  });
});
