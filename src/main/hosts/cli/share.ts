import type { Command } from 'commander';

export function addShare(program: Command): void {
  void program;
}
