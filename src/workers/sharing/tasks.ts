import { countLookupRows, findModelRemains } from './remains.ts';

export const sharingTasks = { findModelRemains, countLookupRows };
