import { unpackFile } from './archive/unpack.ts';
import { listZip } from './archive/zip-directory.ts';
import { columnarTasks } from './columnar/tasks.ts';
import { cutText } from './delimited/cut.ts';
import { parseText } from './delimited/parse.ts';
import { sniffText } from './delimited/sniff.ts';
import { identifyFile, identifyText } from './identify.ts';
import { recordTasks } from './records/tasks.ts';
import { openText } from './text/open-text.ts';
import { parseSheet } from './xlsx/parse-sheet.ts';
import { spoolSheet } from './xlsx/spool-sheet.ts';

export const importTasks = {
  identifyFile,
  identifyText,
  openText,
  sniffText,
  cutText,
  parseText,
  listZip,
  unpackFile,
  spoolSheet,
  parseSheet,
  ...recordTasks,
  ...columnarTasks,
};
