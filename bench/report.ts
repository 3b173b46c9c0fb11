import { formatBytes } from '../src/shared/wording.ts';
import type { Contest, Standing } from './contest.ts';

/** A Markdown table, and Cairn's figures as ratios to the best peer's. */
export function formatContest(contest: Contest, standings: Standing[]): string {
  const { title } = contest;
  const metric = contest.mustAgree || standings.length === 1 ? null : contest.metric;
  const [cairn, ...peers] = standings;
  const header = ['', 'Median time', 'All runs', 'Peak memory', ...(metric ? [metric] : [])];
  const rows = standings.map(({ name, version, seconds, allSeconds, peakBytes, score }) => [
    `${name} ${version}`,
    `${seconds.toFixed(2)} s`,
    allSeconds.map((each) => each.toFixed(2)).join(', '),
    peakBytes === null ? '' : formatBytes(peakBytes),
    ...(metric ? [score!.toPrecision(5)] : []),
  ]);
  const table = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);

  const ratios = peers.map(
    ({ name, seconds }) => `Time: ${(cairn.seconds / seconds).toFixed(2)}× that of ${name}.`,
  );
  if (metric) {
    const best = peers.reduce((a, b) => (b.score! < a.score! ? b : a));
    ratios.push(`${metric}: ${(cairn.score! / best.score!).toFixed(4)}× that of ${best.name}.`);
  }
  const remarks = standings.flatMap(({ name, remark }) => (remark ? `${name}: ${remark}` : []));
  return [`## ${title}`, '', ...table, '', ratios.join(' '), ...remarks, ''].join('\n');
}
