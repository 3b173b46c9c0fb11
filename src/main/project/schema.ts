/** "Cair" in ASCII. SQLite keeps it in the file's header. */
export const APPLICATION_ID = 0x43616972;

/**
 * SQLite stores the comments inside each statement, so a project file carries its own manual.
 * Blobs come last in their rows, where reading the other columns does not have to pass them.
 */
export const SCHEMA = `
CREATE TABLE datasets (
  -- An imported table. Its rows are in chunks; all else here stays true without them.
  id INTEGER PRIMARY KEY,
  lineage INTEGER NOT NULL,   -- shared with the versions that it has replaced: the first one's id
  is_retired INTEGER NOT NULL, -- 1 once it is replaced or removed, and kept only for its runs
  name TEXT NOT NULL,
  origin TEXT NOT NULL,       -- disk; or upload, paste or synthetic, whose files were temporary
  paths TEXT NOT NULL,        -- JSON: the files and folders that the user named
  files TEXT NOT NULL,        -- JSON: the files that it was read from, in order
  options TEXT NOT NULL,      -- JSON: what the user said about reading them
  fingerprint TEXT,           -- of the files and options; the same one is not imported again
  row_count INTEGER NOT NULL,
  columns TEXT NOT NULL,      -- JSON: each column's name, type and summary
  warnings TEXT NOT NULL,     -- JSON: texts
  receipt TEXT NOT NULL       -- JSON: what the import detected, converted and skipped
) STRICT;

CREATE UNIQUE INDEX datasets_by_name ON datasets (name) WHERE NOT is_retired;

CREATE TABLE chunks (
  -- Consecutive rows of a dataset. They are written before the dataset, which sums them up.
  dataset INTEGER NOT NULL REFERENCES datasets DEFERRABLE INITIALLY DEFERRED,
  chunk INTEGER NOT NULL,     -- from 0, in the order of the rows
  row_count INTEGER NOT NULL,
  PRIMARY KEY (dataset, chunk)
) STRICT, WITHOUT ROWID;

CREATE TABLE chunk_columns (
  -- One column of one chunk, so that a reader takes only the columns that it needs.
  dataset INTEGER NOT NULL,
  chunk INTEGER NOT NULL,
  position INTEGER NOT NULL,  -- from 0, in datasets.columns
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL,        -- the values, typed and compressed
  PRIMARY KEY (dataset, chunk, position),
  FOREIGN KEY (dataset, chunk) REFERENCES chunks ON DELETE CASCADE
) STRICT;

CREATE TABLE runs (
  -- One execution of an experiment. Like a trial's or a model's, its id is never used again.
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  started_at TEXT NOT NULL,   -- ISO time
  status TEXT NOT NULL,       -- running, finished, cancelled or failed; one that is found
                              -- running when the file is opened was interrupted
  dataset INTEGER NOT NULL REFERENCES datasets,
  experiment TEXT NOT NULL,   -- JSON, with every default spelled out
  classes TEXT NOT NULL,      -- JSON: the target's labels in the order of their codes, or null
  selection TEXT NOT NULL,    -- JSON: the scores as inputs were added, or null
  row_counts TEXT NOT NULL,   -- JSON: imported, prepared, train, test
  warnings TEXT NOT NULL,     -- JSON: texts
  findings TEXT NOT NULL DEFAULT '[]',   -- JSON: what the leak check found
  autopilot TEXT NOT NULL DEFAULT 'null' -- JSON: its budget and decisions, or null
) STRICT;

CREATE TABLE lookups (
  -- What a join needs of another table, so that a run's models can predict without that table.
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  step INTEGER NOT NULL,      -- from 0, in the experiment's recipe
  columns TEXT NOT NULL,      -- JSON: the name and type of each column of the other table
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL,        -- the key and the added columns, with a row for each key
  PRIMARY KEY (run, step)
) STRICT;

CREATE TABLE trials (
  -- One setting of one learner, scored over all the folds. Committed as soon as it ends.
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  search INTEGER NOT NULL,    -- from 0, in the experiment's learners
  learner TEXT NOT NULL,
  params TEXT NOT NULL,       -- JSON: a value for each parameter
  error TEXT,                 -- why it failed
  train TEXT NOT NULL,        -- JSON: scores by metric, or null
  validation TEXT NOT NULL,   -- likewise
  test TEXT NOT NULL,         -- likewise; nothing is chosen by it
  details TEXT NOT NULL,      -- JSON: sizes, such as depth and nodes
  seconds REAL NOT NULL,
  finished_at REAL NOT NULL   -- seconds from the start of the run
) STRICT;

CREATE INDEX trials_by_run ON trials (run);

CREATE TABLE trial_predictions (
  -- A trial's out-of-fold predictions of a sample of the validated rows, the same for all its run.
  trial INTEGER PRIMARY KEY REFERENCES trials ON DELETE CASCADE,
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL         -- 32-bit floats, row by row
) STRICT;

CREATE TABLE models (
  -- A search's best setting fitted on all training rows, or a stack of those.
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  run INTEGER NOT NULL REFERENCES runs,
  name TEXT NOT NULL,
  is_deleted INTEGER NOT NULL DEFAULT 0, -- 1 if it is kept only as a member of a stack
  learner TEXT NOT NULL,      -- a learner's name, or stack
  search INTEGER NOT NULL,    -- from 0, in the experiment's learners, or in its stacks
  params TEXT NOT NULL,       -- JSON: a value for each parameter
  train TEXT NOT NULL,        -- JSON: scores by metric
  validation TEXT NOT NULL,   -- likewise, or null
  test TEXT NOT NULL,         -- likewise, or null
  seconds REAL NOT NULL,
  details TEXT NOT NULL,      -- JSON: sizes, such as depth and nodes
  confusion TEXT NOT NULL,    -- JSON: rows by true and predicted class or band, or null
  note TEXT NOT NULL DEFAULT '',
  is_starred INTEGER NOT NULL DEFAULT 0,
  threshold REAL,             -- the probability above which the second of two classes is predicted
  bytes INTEGER NOT NULL,     -- the size of its blob
  inputs TEXT NOT NULL,       -- JSON: the columns that it needs, after the row steps
  blob INTEGER NOT NULL       -- in blob_pieces: the fitted steps and learner; data, never code
) STRICT;

CREATE INDEX models_by_run ON models (run);
CREATE UNIQUE INDEX models_by_name ON models (name) WHERE NOT is_deleted;

CREATE TABLE model_predictions (
  -- A model's predictions of validated and test rows, beside the truth.
  model INTEGER PRIMARY KEY REFERENCES models ON DELETE CASCADE,
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL         -- packed as a model is
) STRICT;

CREATE TABLE blob_pieces (
  -- A large blob is committed a piece at a time. One that nothing refers to was cut short.
  blob INTEGER NOT NULL,
  position INTEGER NOT NULL,  -- from 0
  pieces INTEGER NOT NULL,    -- how many the blob has
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL,
  PRIMARY KEY (blob, position)
) STRICT;

CREATE TABLE stack_members (
  stack INTEGER NOT NULL REFERENCES models ON DELETE CASCADE,
  position INTEGER NOT NULL,  -- from 0, in the order in which the stack weighs them
  member INTEGER NOT NULL REFERENCES models,
  weight REAL NOT NULL,
  PRIMARY KEY (stack, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE checkpoints (
  -- Predictions that an unfinished run needs in order to go on without fitting them again.
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  slot TEXT NOT NULL,         -- "trial N" or "model N", with the place of the search
  position INTEGER NOT NULL,  -- from 0. The first piece is written last
  label TEXT NOT NULL,        -- the setting that made them
  checksum INTEGER NOT NULL,  -- CRC-32 of bytes
  bytes BLOB NOT NULL,        -- up to 2 MB of 64-bit floats
  PRIMARY KEY (run, slot, position)
) STRICT;

CREATE TABLE pending (
  -- The experiment for which a command made this project, until its run has begun.
  id INTEGER PRIMARY KEY CHECK (id = 1),
  file TEXT NOT NULL,         -- which file this was on its disk; a copy does not follow the paths
  experiment TEXT NOT NULL    -- JSON
) STRICT;

CREATE TABLE draft (
  -- The experiment that the window is editing.
  id INTEGER PRIMARY KEY CHECK (id = 1),
  experiment TEXT NOT NULL    -- JSON
) STRICT;
`;
