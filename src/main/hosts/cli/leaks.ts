import type { Command } from 'commander';

export function addLeaks(program: Command): void {
  void program;
}
