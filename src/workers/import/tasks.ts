import { cutText } from './delimited/cut.ts';
import { parseText } from './delimited/parse.ts';
import { sniffText } from './delimited/sniff.ts';
import { identifyFile, identifyText } from './identify.ts';
import { openText } from './text/open-text.ts';

export const importTasks = { identifyFile, identifyText, openText, sniffText, cutText, parseText };
