import { QUANTILE_LEVELS, type ColumnProfile } from '../../../shared/profile.ts';
import { toCell, type ColumnSummary } from '../../../shared/table.ts';
import { formatCount } from '../../../shared/wording.ts';
import type { CommonOptions } from './option-values.ts';
import { formatNumber, formatTable, print, printJson } from './terminal.ts';

export function reportProfile(
  { name, type, missing }: ColumnSummary,
  profile: ColumnProfile,
  { json }: CommonOptions,
): void {
  const { distinct, commonest, deviation, sampledRows } = profile;
  const quantiles = profile.quantiles.map((value, index) => ({
    level: QUANTILE_LEVELS[index],
    value: type === 'boolean' ? value : toCell(type, value),
  }));
  if (json) return printJson({ name, type, missing, ...profile, quantiles });

  const table = (headings: [string, string], rows: string[][]): string[] => {
    const columns = headings.map((heading) => ({ heading, align: 'left' as const }));
    return rows.length > 0 ? ['', ...formatTable(columns, rows)] : [];
  };
  print(
    `${name}: ${type}, ${formatCount(missing)} missing, ${formatCount(distinct)} distinct` +
      (type === 'number' && deviation !== null ? `, deviation ${formatNumber(deviation)}` : ''),
    ...(sampledRows === null ? [] : [`Estimated from ${formatCount(sampledRows)} rows.`]),
    ...table(
      ['Quantile', 'Value'],
      quantiles.map(({ level, value }) => [
        `${Math.round(level * 100)}%`,
        typeof value === 'number' ? formatNumber(value) : String(value),
      ]),
    ),
    ...table(
      ['Count', 'Commonest value'],
      commonest.map(({ value, count }) => [formatCount(count), String(value)]),
    ),
  );
}
