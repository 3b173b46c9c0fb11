// `npm run bench -- [NAME...] [--threads N] [--repeats N] [--scale X] [--without PEER] [--full] [--json]`
import { mkdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { syntheticLayouts } from '../src/shared/studies.ts';
import { autopilotContests } from './autopilot/contests.ts';
import { runContest, Unavailable, type BenchOptions, type Contest } from './contest.ts';
import { importContest, importGrowthContest } from './import/contest.ts';
import { modelContests } from './models/contests.ts';
import { CACHE, setUpPython } from './python.ts';
import { recipeContest, verbContest } from './recipe/contest.ts';
import { formatContest } from './report.ts';
import { fullSizeContest, weatherSearchContest } from './studies/contests.ts';

const contests = new Map<string, (options: BenchOptions) => Contest | Promise<Contest>>([
  ...modelContests,
  ...autopilotContests,
  ['weather-search', weatherSearchContest],
  ...syntheticLayouts.map(
    (name) => [`full-${name}`, (options: BenchOptions) => fullSizeContest(name, options)] as const,
  ),
  ['import-narrow', (options) => importContest('narrow', options)],
  ['import-text', (options) => importContest('text', options)],
  ['import-wide', (options) => importContest('wide', options)],
  ['import-growth', importGrowthContest],
  ['recipe', recipeContest],
  ['verb-filter', (options) => verbContest('filter', options)],
  ['verb-formula', (options) => verbContest('formula', options)],
  ['verb-join', (options) => verbContest('join', options)],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(availableParallelism()) },
    repeats: { type: 'string', default: '3' },
    scale: { type: 'string', default: '1' },
    without: { type: 'string', multiple: true, default: [] },
    full: { type: 'boolean', default: false },
    json: { type: 'boolean', default: false },
  },
});
const names =
  positionals.length > 0
    ? positionals.flatMap((name) =>
        name === 'autopilot' ? autopilotContests.map(([each]) => each) : name,
      )
    : [...contests.keys()].filter((name) => name.startsWith('full-') === values.full);
const unknown = names.find((name) => !contests.has(name));
if (unknown !== undefined) {
  console.error(
    `There is no benchmark "${unknown}". Choose from ${[...contests.keys()].join(', ')}.`,
  );
  process.exit(2);
}

mkdirSync(CACHE, { recursive: true });
const threads = Number(values.threads);
const options = { threads, scale: Number(values.scale), python: setUpPython() };
const machine = `${cpus()[0].model}, ${threads} threads, Node ${process.versions.node}`;
if (!values.json) console.log(`${machine}\n`);

const results = [];
for (const name of names) {
  let contest: Contest;
  try {
    contest = await contests.get(name)!(options);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.error(`Skipped ${name}. ${error.message}`);
    continue;
  }
  contest.contestants = contest.contestants.filter((contestant) =>
    values.without.every((peer) => !contestant.name.toLowerCase().includes(peer.toLowerCase())),
  );
  console.error(contest.title);
  const standings = runContest(
    contest,
    /^(full|autopilot)-/.test(name) ? 1 : Number(values.repeats),
  );
  results.push({ name, title: contest.title, metric: contest.metric, standings });
  if (!values.json) console.log(formatContest(contest, standings));
}
if (values.json) console.log(JSON.stringify({ machine, results }));
