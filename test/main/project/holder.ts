// Usage: node holder.ts PROJECT run|import|nothing
// Stops in the middle of a run or of an import, says so, and waits to be killed.
import { randomBytes } from 'node:crypto';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { addDataset, beginRun, trial } from './contents.ts';

const [path, activity] = process.argv.slice(2);
const project = ProjectFile.open(path);

function hold(): Promise<never> {
  console.log('holding');
  return new Promise(() => setInterval(() => project.path, 1000));
}

if (activity === 'run') {
  beginRun(project).addTrials([trial]);
  await hold();
} else if (activity === 'nothing') {
  await hold();
} else {
  await addDataset(project, 'large', (sink) => {
    // More than SQLite's cache holds, so that the file itself is written to.
    const blob = randomBytes(2 ** 20);
    for (let index = 0; index < 24; index++) sink.put(index, { rows: 1, columns: [blob] });
    return hold();
  });
}
