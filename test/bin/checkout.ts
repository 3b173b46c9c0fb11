import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../main/project/scratch-folder.ts';

const BUILD = `
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
const source = 'src/main/hosts/cli/main.ts';
appendFileSync('builds.log', process.argv[2] + '\\n');
console.log('The bundler chatters.');
if (readFileSync(source, 'utf8').includes('SYNTAX ERROR')) process.exit(1);
for (const folder of ['out/main', 'out/preload', 'out/model-export']) mkdirSync(folder, { recursive: true });
for (const file of ['main/electron.js', 'main/worker.js', 'preload/preload.cjs', 'model-export/runtime.js']) {
  writeFileSync('out/' + file, '');
}
cpSync(source, 'out/main/cli.js');
`;

/** The real launcher in a tiny checkout, whose build only copies its one source file. */
export class Checkout {
  readonly root = scratchFolder();
  readonly launcher = join(this.root, 'bin', 'cairn.js');
  readonly ownNode = join(this.root, 'node_modules', 'node', 'bin', 'node');

  constructor(program: string) {
    cpSync(join(import.meta.dirname, '..', '..', 'bin'), join(this.root, 'bin'), {
      recursive: true,
    });
    this.write('package.json', '{ "type": "module" }');
    this.lock('package-lock.json', '1.0.0');
    this.lock('node_modules/.package-lock.json', '1.0.0');
    this.write('scripts/build.ts', BUILD);
    this.setProgram(program);
    mkdirSync(dirname(this.ownNode), { recursive: true });
    symlinkSync(process.execPath, this.ownNode);
  }

  get builds(): string[] {
    const log = join(this.root, 'builds.log');
    return existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [];
  }

  setProgram(program: string): void {
    this.write('src/main/hosts/cli/main.ts', program);
  }

  lock(file: string, version: string): void {
    this.write(file, JSON.stringify({ packages: { 'node_modules/node': { version } } }));
  }

  write(file: string, text: string, mode?: number): void {
    mkdirSync(dirname(join(this.root, file)), { recursive: true });
    writeFileSync(join(this.root, file), text, { mode });
  }
}
