import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { requestSchemas } from '../../../shared/requests.ts';
import { parseWith } from '../../../shared/schema.ts';
import { describeLackOfRows, type Dataset } from '../../../shared/table.ts';
import { formatCount, listed, quoted } from '../../../shared/wording.ts';
import type { Core } from '../../api/core.ts';
import { refreshDataset, removeDataset, renameDataset } from '../../api/datasets.ts';
import { profileColumn } from '../../api/profiles.ts';
import { retypeColumn } from '../../api/retype.ts';
import { readTablePage } from '../../api/tables.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import type { CommonOptions } from './option-values.ts';
import { reportProfile } from './profile-report.ts';
import { reportTable } from './table-report.ts';
import { formatTable, print, printJson, tell, type TableColumn } from './terminal.ts';
import { withCore } from './with-core.ts';

interface DatasetOptions extends CommonOptions, ImportFlags {
  rename?: string;
  remove?: boolean;
  refresh?: boolean;
  attach?: string[];
  profile?: string;
}

const HEAD_ROWS = 20;

const COLUMNS: TableColumn[] = [
  { heading: 'Dataset', align: 'left' },
  { heading: 'Rows', align: 'right' },
  { heading: 'Columns', align: 'right' },
  { heading: 'From', align: 'left' },
];

export function addDataset(program: Command): void {
  const command = program
    .command('dataset')
    .description("list a project's datasets, or show or change one")
    .argument('<P>', 'the project')
    .argument('[NAME]', 'the dataset')
    .option('--rename <NEW>', 'give it another name')
    .option('--refresh', 'read its files again, with any of the options below')
    .option('--attach <FILE...>', 'read it from these files, as for a copy shared without data')
    .option('--profile <COL>', 'show quantiles, and distinct and commonest values')
    .addOption(
      new Option('--remove', 'delete its rows; its models still predict').conflicts([
        'rename',
        'refresh',
        'attach',
        'profile',
        'type',
      ]),
    );
  addImportFlags(command).action((path: string, name: string | undefined) => {
    const options = command.optsWithGlobals<DatasetOptions>();
    if (name === undefined && Object.keys(command.opts()).length > 0) {
      throw new InputError(`Name the dataset after the project: cairn dataset ${path} NAME …`);
    }
    return withCore(options, (core) => {
      core.switchTo(ProjectFile.open(path));
      return name === undefined ? list(core, options) : actOn(core, name, options);
    });
  });
}

function list(core: Core, { json }: CommonOptions): Promise<void> {
  const datasets = core
    .requireProject()
    .datasets.list()
    .map(({ name, rows, hasRows, columns, paths, origin }) => {
      const known = origin === 'disk' ? paths : [];
      return { name, rows, hasRows, columns: columns.length, paths: known };
    });
  const lines = datasets.map(({ name, rows, hasRows, columns, paths }) => {
    const from = hasRows ? listed(paths, 3) : '(shared without its rows)';
    return [name, formatCount(rows), formatCount(columns), from];
  });
  if (json) printJson({ datasets });
  else print(...formatTable(COLUMNS, lines));
  return Promise.resolve();
}

async function actOn(core: Core, name: string, flags: DatasetOptions): Promise<void> {
  const { datasets } = core.requireProject();
  const old = datasets.named(name);
  let dataset = old.id;
  const from = flags.attach && { paths: flags.attach, origin: 'disk' as const };
  const rereads = flags.refresh || from !== undefined;
  if (!rereads && Object.keys(importOptionsFrom({ ...flags, type: [] })).length > 0) {
    throw new InputError('Options for reading the files, other than --type, need --refresh.');
  }
  if (flags.remove) {
    await removeDataset(core, { dataset });
    return flags.json ? printJson({ removed: name }) : tell(`Removed ${quoted(name)}.`);
  }

  if (rereads) {
    const options = importOptionsFrom(flags, old.options);
    ({ dataset } = await refreshDataset(core, { dataset, options, from }));
  } else {
    for (const { name: column, type } of importOptionsFrom(flags).columns ?? []) {
      ({ dataset } = await retypeColumn(core, { dataset, column, type: type! }));
    }
  }
  if (flags.rename !== undefined) {
    const input = { dataset, name: flags.rename };
    await renameDataset(core, parseWith(requestSchemas['dataset.rename'], input, '--rename'));
  }

  const current = datasets.get(dataset);
  if (flags.profile === undefined) return reportDataset(core, current, flags);
  const profile = await profileColumn(core, { dataset, column: flags.profile });
  reportProfile(
    current.columns.find((column) => column.name === flags.profile)!,
    profile,
    flags,
  );
}

export async function reportDataset(
  core: Core,
  dataset: Dataset,
  options: CommonOptions,
): Promise<void> {
  if (!dataset.hasRows) {
    return reportTable({ ...dataset, head: [], warnings: [describeLackOfRows(dataset)] }, options);
  }
  const { cells } = await readTablePage(core, {
    dataset: dataset.id,
    firstRow: 0,
    rows: HEAD_ROWS,
    firstColumn: 0,
    columns: dataset.columns.length,
  });
  reportTable({ ...dataset, head: cells }, options);
}
