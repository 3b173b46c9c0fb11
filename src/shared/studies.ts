import { InputError } from './errors.ts';
import { quoted, suggest } from './wording.ts';

/** The layouts in which a synthetic table can be made. */
export const syntheticLayouts = ['coverage', 'weather', 'birds'] as const;

export type SyntheticLayout = (typeof syntheticLayouts)[number];

export const SYNTHETIC_WARNING =
  'These rows are synthetic: made up, in the columns of the real table. They show what Cairn does ' +
  'and how fast, but their scores say nothing about the real data.';

/** A published study. Its experiment is `resources/templates/<name>.json`. */
export interface Study {
  name: string;
  title: string;
  /** The question, in a few words. */
  summary: string;
  does: string[];
  /** These two complete "After …" and "Data: …". */
  credit: string;
  source: string;
  /** One for each of the template's `data`. */
  inputs: { name: string; label: string; help: string }[];
  /** What can stand in for the main input, and in how many rows. */
  synthetic?: { layout: SyntheticLayout; rows: number[] };
}

export const studies: Study[] = [
  {
    name: 'bikes',
    title: 'Bike rentals',
    summary: 'How many bicycles are hired in an hour?',
    does: [
      'Learns the logarithm of the count, and scores on the count itself.',
      'Varies one parameter at a time, for gradient descent, a tree and boosting.',
    ],
    credit: 'a course exercise, on data by Fanaee-T and Gama, 2013',
    source: 'the Bike Sharing dataset of the UCI Machine Learning Repository.',
    inputs: [{ name: 'main', label: 'Hourly rentals', help: 'Such as hour.csv' }],
  },
  {
    name: 'flights',
    title: 'Arrival delays',
    summary: 'How late will a flight land, as it takes off?',
    does: [
      'Drops what is unknown at take-off, and looks up the airports and the plane’s age.',
      'Adds inputs in order of correlation, then sets a linear model against a forest.',
    ],
    credit: 'Pueblas Núñez, Martínez Capella and Burrell, 2019',
    source: 'US flights of 1987 to 2008, from the ASA Data Expo 2009.',
    inputs: [
      { name: 'main', label: 'Flights', help: 'One year or several, such as 2007.csv' },
      { name: 'airports', label: 'Airports', help: 'Such as airports.csv' },
      { name: 'planes', label: 'Planes', help: 'Such as plane-data.csv' },
    ],
  },
  {
    name: 'weather',
    title: 'Sea-level pressure',
    summary: 'What is the pressure, given wind, sky and place?',
    does: [
      'Unpacks the fields, and drops rows with a missing code or a value out of range.',
      'Searches ridge, a forest and boosting over three folds.',
    ],
    credit: 'Ruban and Li, 2024',
    source: 'hourly records of NOAA’s Integrated Surface Database.',
    inputs: [{ name: 'main', label: 'Stations', help: 'A CSV for each station, or their folder' }],
    synthetic: { layout: 'weather', rows: [200_000, 2_000_000, 20_000_000] },
  },
  {
    name: 'coverage',
    title: 'Mobile signal',
    summary: 'How strong is a phone’s signal in Catalonia?',
    does: [
      'Sets regressors against classifiers that learn the signal’s band.',
      'Stacks the best three in two ways, of which one overfits.',
    ],
    credit: 'Yang, Zeng and Alizadeh-Shabdiz, 2023',
    source: 'the mobile coverage readings that the Generalitat de Catalunya publishes.',
    inputs: [{ name: 'main', label: 'Readings', help: 'With all 20 columns, or 14 of them' }],
    synthetic: { layout: 'coverage', rows: [100_000, 1_000_000, 11_744_914] },
  },
  {
    name: 'birds',
    title: 'Blackbirds',
    summary: 'Did a birdwatcher see a red-winged blackbird?',
    does: [
      'Takes 18 of 1,657 columns, and tunes a forest of up to 200 trees of depth 15.',
      'Predict then labels a second file, in its own order.',
    ],
    credit: 'Jadhav and Kaipa',
    source: 'checklists of eBird, from the Cornell Lab of Ornithology.',
    inputs: [{ name: 'main', label: 'Checklists', help: 'With their covariates, in one table' }],
    synthetic: { layout: 'birds', rows: [20_000, 200_000, 1_000_000] },
  },
];

export function findStudy(name: string): Study {
  const study = studies.find((candidate) => candidate.name === name);
  if (study) return study;
  const known = studies.map((candidate) => candidate.name);
  throw new InputError(`There is no study ${quoted(name)}. ${suggest(name, known)}`);
}
