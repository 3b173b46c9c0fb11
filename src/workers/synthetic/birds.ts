import { bell, padded, type Layout } from './layout.ts';

const COLUMNS = 1657;
const SPECIES = 940;
const KEYS = ['SAMPLING_EVENT_ID', 'LOC_ID'];
const SURROUNDINGS = [
  ...['POP00_SQMI', 'HOUSING_DENSITY', 'HOUSING_PERCENT_VACANT', 'ELEV_GT', 'ELEV_NED', 'BCR'],
  ...['OMERNIK_L3_ECOREGION', 'CAUS_TEMP_AVG', 'CAUS_TEMP_MIN', 'CAUS_TEMP_MAX', 'CAUS_PREC'],
  'CAUS_SNOW',
];
const CHECKLIST = [...KEYS, 'LATITUDE', 'LONGITUDE', 'YEAR', 'MONTH', 'DAY', 'TIME'];
const COVERS = COLUMNS - CHECKLIST.length - 1 - SPECIES - SURROUNDINGS.length - 2 * KEYS.length;

const numbered = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, place) => `${stem}_${padded(place + 1, 3)}`);

/**
 * Checklists of 1,657 columns, in which the two keys occur three times. The columns that the study
 * uses have their real names; the other species and land covers are numbered.
 */
export const birds: Layout = {
  header: [
    ...[...CHECKLIST, 'Agelaius_phoeniceus', ...numbered('species', SPECIES)],
    ...[...KEYS, ...SURROUNDINGS, ...KEYS, ...numbered('cover', COVERS)],
  ],
  row(index, random) {
    const keys = `S${10_000_000 + index},L${100_000 + Math.floor(random() * 50_000)}`;
    const [latitude, longitude] = [25 + random() * 24, -124 + random() * 57];
    const day = 1 + Math.floor(random() * 365);
    const time = 5 + random() * random() * 16;
    const people = Math.exp(4 + 2 * bell(random));
    const elevation = Math.abs(
      1500 * Math.exp(-(((longitude + 108) / 9) ** 2)) + 200 * bell(random),
    );
    const region = 1 + Math.floor((latitude - 25) / 4) * 6 + Math.floor((longitude + 124) / 9.5);
    const summer = -Math.cos((2 * Math.PI * (day - 15)) / 365);
    const warmth = Math.max(1, Math.min(9, Math.round(6 + 2.5 * summer - (latitude - 37) / 6)));
    const odds =
      -0.6 +
      2.2 * Math.exp(-(((day - 130) / 60) ** 2)) -
      1.8 * Number(warmth < 4) -
      elevation / 1300 -
      (time - 8) / 9 +
      0.7 * Math.sin(region * 2.4) -
      0.7 * Number(people > 800);
    const isSeen = random() < 1 / (1 + Math.exp(-odds));
    const count = isSeen ? Math.ceil(random() ** 3 * 80 + 1e-9) : 0;
    const known = (value: number | string): number | string => (random() < 0.02 ? '?' : value);

    let species = '';
    for (let i = 0; i < SPECIES; i++) species += random() < 0.02 ? `,${1 + (i % 9)}` : ',0';
    let covers = '';
    for (let i = 0; i < COVERS; i++) covers += random() < 0.2 ? `,${(random() * 1e3) | 0}` : ',0';
    return [
      ...[keys, latitude.toFixed(5), longitude.toFixed(5), 2002 + Math.floor(random() * 13)],
      ...[padded(Math.ceil(day / 30.5), 2), day, time.toFixed(2)],
      (isSeen && random() < 0.06 ? 'X' : known(count)) + species,
      ...[keys, known(people.toFixed(1)), known((people * 0.4).toFixed(1))],
      ...[known((random() ** 2 * 0.5).toFixed(3)), known(Math.round(elevation))],
      ...[known((elevation + 10 * random()).toFixed(2)), known(region)],
      ...[known(2 * region + Math.round(random())), known(warmth), known(Math.max(1, warmth - 1))],
      ...[known(Math.min(9, warmth + 1)), known(1 + Math.floor(random() * 9))],
      ...[warmth < 5 ? 6 - warmth : '?', keys + covers],
    ].join();
  },
};
