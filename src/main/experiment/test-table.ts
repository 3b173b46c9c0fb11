import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { quoted } from '../../shared/wording.ts';
import { assignRoles, locate } from './roles.ts';

/** The rows of `test` after those of `main`, in the columns that the experiment uses. */
export function appendTestRows(
  main: StoredTable,
  test: StoredTable,
  experiment: Experiment,
): StoredTable {
  const { target, inputs } = assignRoles(main.dataset, experiment);
  const used = new Set([target, ...inputs].map(({ name }) => name)).add(
    experiment.split.column ?? '',
  );
  const places = main.dataset.columns.map(({ name, type }) => {
    if (!used.has(name)) return -1;
    const place = locate(test.dataset, name, `to match that of ${main.dataset.name}`);
    const theirs = test.dataset.columns[place].type;
    if (theirs === type) return place;
    throw new InputError(
      `${quoted(name)} is a ${type} column in ${main.dataset.name}, but ${theirs} in ` +
        `${test.dataset.name}. Give it one type in both, with a step.`,
    );
  });
  const mainChunks = main.chunkRows.length;
  return {
    dataset: { ...main.dataset, rows: main.dataset.rows + test.dataset.rows },
    chunkRows: [...main.chunkRows, ...test.chunkRows],
    read: (index, wanted) =>
      index < mainChunks
        ? main.read(index, wanted)
        : test.read(
            index - mainChunks,
            wanted.map((place) => places[place]),
          ),
  };
}
