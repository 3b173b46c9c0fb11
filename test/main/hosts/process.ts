import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

export interface Ending {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Place {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** A command that starts Node itself. Without it, the words go to this Node. */
  command?: string;
  uid?: number;
}

/** A script under Node, with all that it has written so far. */
export class NodeProcess {
  readonly child: ChildProcess;
  readonly ended: Promise<Ending>;
  stdout = '';
  stderr = '';

  constructor(words: string[], { cwd, env, command = process.execPath, uid }: Place = {}) {
    this.child = spawn(command, words, {
      cwd,
      uid,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.child.stdout!.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr!.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.ended = once(this.child, 'close').then(([code]) => {
      return { code, stdout: this.stdout, stderr: this.stderr };
    });
  }

  async firstLine(): Promise<string> {
    const failed = this.ended.then(() => Promise.reject(new Error(`It ended:\n${this.stderr}`)));
    failed.catch(() => undefined);
    while (!this.stdout.includes('\n')) {
      await Promise.race([once(this.child.stdout!, 'data'), failed]);
    }
    return this.stdout.split('\n')[0];
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Ending> {
    this.child.kill(signal);
    return this.ended;
  }
}
