// Usage: node reader.ts PROJECT HOME
// Uses a project that it may not write, and prints what came of each attempt. Permissions do not
// bind root, so root first becomes nobody, once all that it needs has been loaded.
import Database from 'better-sqlite3';
import { join } from 'node:path';
import { findInstallation } from '../../../src/main/installation.ts';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { unwrap } from '../../../src/shared/errors.ts';
import { predictions } from '../../formats/asking.ts';
import { SHOUTING } from './later-formats.ts';

const NOBODY = 65534;

const [path, home] = process.argv.slice(2);
const workbench = new Workbench({ installation: findInstallation(), threads: 1, home });
const [table, out] = [join(home, 'new-rows.csv'), join(home, 'out.csv')];
new Database(':memory:').close();
if (process.getuid?.() === 0) {
  process.setgid!(NOBODY);
  process.setuid!(NOBODY);
}

const older = ProjectFile.open(path, SHOUTING);
const migrated = { isReadOnly: older.isReadOnly, name: older.view().datasets[0].name };
older.close();

const view = async () => unwrap(await workbench.request('app.state', {})).project!;
unwrap(await workbench.request('files.open', { paths: [path] }));
const { isReadOnly, runs } = await view();
const predicted = await predictions(workbench, 'cautious', table, out);
const { experiment } = runs[1];
const draft = await workbench.request('draft.save', { experiment });
const refusals = [
  await workbench.request('dataset.rename', { dataset: 1, name: 'new' }),
  await workbench.request('model.delete', { model: 1 }),
  await workbench.request('files.open', { paths: [table] }),
  await workbench.request('experiment.run', { experiment }),
];
unwrap(await workbench.request('project.move', { path: join(home, 'mine.cairn') }));
unwrap(await workbench.request('dataset.rename', { dataset: 2, name: 'new' }));
const moved = await view();
await workbench.close();
console.log(JSON.stringify({ migrated, isReadOnly, predicted, draft, refusals, moved }));
