import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { describeRemains } from '../../../shared/project/remains.ts';
import { counted, formatBytes } from '../../../shared/wording.ts';
import { shareProject } from '../../api/copies.ts';
import { isSameFile } from '../../api/file-identity.ts';
import { findRemains } from '../../api/remains.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { filePath, type CommonOptions } from './option-values.ts';
import { print, printJson, tell } from './terminal.ts';
import { withCore } from './with-core.ts';

interface ShareOptions extends CommonOptions {
  out: string;
  withoutData?: boolean;
  replace?: boolean;
}

export function addShare(program: Command): void {
  const command = program
    .command('share')
    .description('write a compact copy of a project, whole or without its data')
    .argument('<P>', 'the project', filePath)
    .requiredOption('--out <F>', 'the copy to write', filePath)
    .option('--without-data', 'leave out every row; the models still predict')
    .option('--replace', 'write over the file that is there');
  command.action((path: string) => share(path, command.optsWithGlobals<ShareOptions>()));
}

async function share(path: string, options: ShareOptions): Promise<void> {
  const { out, withoutData = false, replace: replaces = false } = options;
  if (!replaces && existsSync(out) && !isSameFile(out, path)) {
    throw new InputError(`There is a file ${out} already. Choose another, or add --replace.`);
  }
  const { copy, remains } = await withCore(options, async (core) => {
    core.switchTo(ProjectFile.open(path));
    return {
      remains: withoutData ? await findRemains(core) : null,
      copy: await shareProject(core, { path: out, withoutData, replaces }),
    };
  });

  const disclosures = remains && describeRemains(remains);
  if (options.json) return printJson({ out, ...copy, remains, disclosures });
  const unfinished = copy.unfinishedRuns > 0 ? ` (${copy.unfinishedRuns} unfinished)` : '';
  tell(
    `Wrote ${out} (${formatBytes(copy.bytes)}), with ${counted(copy.runs, 'run')}${unfinished}, ` +
      `${counted(copy.models, 'model')} and ` +
      (withoutData ? 'no data rows.' : 'all the data, with the paths that it was read from.'),
  );
  if (!disclosures) return;
  print(
    'What remains in it:',
    ...disclosures.map(({ text, isRevealing }) => `  ${isRevealing ? '!' : '-'} ${text}`),
  );
  if (disclosures[0].isRevealing) print('A line with ! can give single rows away.');
}
