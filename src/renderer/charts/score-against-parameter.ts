import { variedParameters } from '../../shared/learners/grid.ts';
import { metricOf } from '../../shared/experiment.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Parameter } from '../../shared/parameters.ts';
import { rank, type Run, type Trial } from '../../shared/results.ts';
import { familyOf } from '../components/families.ts';
import { formatValue } from '../components/settings.ts';
import { axis, frame, trialTip, type ChartOptions, type Series } from './frame.ts';
import type { ChartTheme } from './theme.ts';

/** A parameter of which a run tried several values, with the trials that scored them. */
export interface Sweep {
  key: string;
  learner: string;
  name: string;
  parameter: Parameter;
  trials: Trial[];
}

/** Those of the best learner come first. */
export function sweepsOf(run: Run): Sweep[] {
  const scored = rank(run.trials, metricOf(run.experiment)).filter(({ error }) => error === null);
  return [...Map.groupBy(scored, ({ learner }) => learner)].flatMap(([learner, trials]) => {
    const varied = variedParameters(trials.map(({ params }) => params));
    return Object.entries(familyOf(learner).parameters)
      .filter(([name]) => varied.includes(name))
      .map(([name, parameter]) => ({
        key: `${learner}.${name}`,
        learner,
        name,
        parameter,
        trials: trials.filter(({ params }) => Object.hasOwn(params, name)),
      }));
  });
}

/** Lines follow the best trial at each value; the other trials are faint marks. */
export function scoreAgainstParameter(
  run: Run,
  { learner, name, parameter, trials }: Sweep,
  metric: MetricName,
  theme: ChartTheme,
): ChartOptions {
  const isNumeric = parameter.kind === 'integer' || parameter.kind === 'number';
  const place = ({ params }: Trial): number | string =>
    isNumeric ? Number(params[name]) : formatValue(params[name]);
  const best = [...Map.groupBy(rank(trials, metric), place).values()]
    .map(([first]) => first)
    .sort((a, b) =>
      isNumeric ? Number(place(a)) - Number(place(b)) : `${place(a)}`.localeCompare(`${place(b)}`),
    );
  const color = theme.colourOf(learner);
  const marks = (shown: Trial[], part: 'train' | 'validation'): { value: (number | string)[] }[] =>
    shown.map((trial) => ({
      value: [place(trial), trial[part]?.[metric] ?? NaN],
      tip: trialTip(trial, run.experiment, metric),
    }));
  const line = (part: 'train' | 'validation'): Series => ({
    type: 'line',
    name: part,
    symbol: 'circle',
    symbolSize: 7,
    itemStyle: {
      color: part === 'train' ? theme.surface : color,
      borderColor: color,
      borderWidth: 1.5,
    },
    lineStyle: {
      color,
      width: part === 'train' ? 1.5 : 2,
      type: part === 'train' ? 'dashed' : 'solid',
    },
    endLabel: { show: true, formatter: part, color: theme.inkFaint, fontSize: 11 },
    labelLayout: { moveOverlap: 'shiftY' },
    data: marks(best, part),
  });

  const across = axis(parameter.label, theme);
  const isLog = isNumeric && parameter.log && best.every((trial) => Number(place(trial)) > 0);
  const numericAxis = isLog
    ? ({ ...across, type: 'log' } as const)
    : ({
        ...across,
        type: 'value',
        scale: true,
        minInterval: parameter.kind === 'integer' ? 1 : 0,
      } as const);
  return {
    ...frame(theme),
    grid: { top: 10, right: 68, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: isNumeric ? numericAxis : { ...across, type: 'category', data: best.map(place) },
    yAxis: { ...axis(metrics[metric].label, theme), type: 'value', scale: true },
    series: [
      line('train'),
      line('validation'),
      {
        type: 'scatter',
        name: 'other trials',
        symbolSize: 6,
        itemStyle: { color, opacity: 0.3 },
        data: marks(
          trials.filter((trial) => !best.includes(trial)),
          'validation',
        ),
      },
    ],
  };
}
