import type { Command } from 'commander';

export function addModel(program: Command): void {
  void program;
}
