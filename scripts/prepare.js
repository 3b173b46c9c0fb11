// npm's `prepare`: it builds what goes into a package, for `npm pack` and for a git URL.
// npm also runs it after `npm ci` and `npm install` in a checkout, where the first command builds.
import { fileURLToPath } from 'node:url';
import { setUp } from '../bin/launcher/set-up.js';
import { replaceLinkToClone } from './global-link.js';

const root = fileURLToPath(new URL('..', import.meta.url));

// npm names a package's source only while it is packing it or installing it as a dependency.
const isInstallInCheckout =
  ['ci', 'install'].includes(process.env.npm_command ?? '') && !process.env.npm_package_resolved;

if (!isInstallInCheckout && (await setUp(root))) await replaceLinkToClone(root);
