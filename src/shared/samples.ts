import type { Sample } from './requests.ts';

export interface SampleTable extends Sample {
  /** Its name in the vega-datasets package, from which the build copies it. */
  file: string;
  target: string;
  ignore: string[];
}

export const samples: SampleTable[] = [
  {
    name: 'weather',
    title: 'Daily weather',
    description: 'Four years in Seattle and New York. Predict each day’s highest temperature.',
    credit: 'NOAA Climate Data Online, through vega-datasets',
    file: 'weather.csv',
    target: 'temp_max',
    ignore: [],
  },
];
