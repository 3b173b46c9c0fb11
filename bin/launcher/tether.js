// Usage: node tether.js SCRIPT [ARGUMENT]...
// The system closes the channel to the parent however the parent dies, so nothing needs polling.
import { pathToFileURL } from 'node:url';

const CLEAN_UP_MILLISECONDS = 10_000;

/** @returns {void} */
function stop() {
  process.kill(process.pid, 'SIGTERM');
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), CLEAN_UP_MILLISECONDS).unref();
}

if (process.connected) process.once('disconnect', stop);
else stop();
process.channel?.unref();

process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);
