// `npm run build`. Like the launcher, it has to run on Node 20 with nothing installed.
import { fileURLToPath } from 'node:url';
import { setUp } from '../bin/launcher/set-up.js';

await setUp(fileURLToPath(new URL('..', import.meta.url)));
