import { readArffHeader } from '../arff/header.ts';
import { parseArff, surveyArff } from '../arff/rows.ts';
import { nameJsonColumns } from '../json/key-tree.ts';
import { sniffJson } from '../json/layout.ts';
import { parseJson, surveyJson } from '../json/rows.ts';
import { closeJson } from '../json/wrapper.ts';
import { parseLibsvm, surveyLibsvm } from '../libsvm/rows.ts';
import { cutRecords } from './cut-records.ts';

/** The tasks of JSON, ARFF and LIBSVM. */
export const recordTasks = {
  cutRecords,
  sniffJson,
  surveyJson,
  closeJson,
  nameJsonColumns,
  parseJson,
  readArffHeader,
  surveyArff,
  parseArff,
  surveyLibsvm,
  parseLibsvm,
};
