import { uniform } from '../../shared/random.ts';
import { bell, padded, pick, type Layout } from './layout.ts';

const STATION_ROWS = 8760;
const HOUR = 3_600_000;
const CEILINGS = [60, 150, 300, 450, 600, 900, 1200, 1500, 2400, 3000, 7500, 22_000, 22_000];
const VISIBILITIES = [200, 800, 2000, 4000, 6000, 8000, 9999, 10_000, 16_093, 20_000, 50_000];

function signed(value: number): string {
  return (value < 0 ? '-' : '+') + padded(Math.abs(value), 4);
}

interface Station {
  number: number;
  latitude: number;
  elevation: number;
  /** Its cells, which are the same in all its rows. */
  id: string;
  place: string;
}

let latest: Station | undefined;
const moments: string[] = [];

function stationOf(number: number): Station {
  if (latest?.number === number) return latest;
  const latitude = uniform(11, number) * 140 - 60;
  const longitude = uniform(12, number) * 358 - 179;
  const elevation = uniform(13, number) ** 3 * 3000;
  const id = `"${padded(1_001_000 + number, 8)}999"`;
  const place = [latitude.toFixed(4), longitude.toFixed(4), elevation.toFixed(1)].join();
  return (latest = { number, latitude, elevation, id, place });
}

function momentOf(hour: number): string {
  return (moments[hour] ??= new Date(Date.UTC(2023, 0) + hour * HOUR).toISOString().slice(0, 19));
}

/** Hourly records, a year for each station, of which about one in seven is complete. */
export const weather: Layout = {
  header: [
    ...['STATION', 'DATE', 'LATITUDE', 'LONGITUDE', 'ELEVATION', 'REPORT_TYPE'],
    ...['WND', 'CIG', 'VIS', 'TMP', 'DEW', 'SLP'],
  ],
  row(index, random) {
    const { latitude, elevation, id, place } = stationOf(Math.floor(index / STATION_ROWS));
    const hour = index % STATION_ROWS;
    const season = -Math.cos((2 * Math.PI * hour) / STATION_ROWS) * (latitude / 60);
    const storm = bell(random);
    const speed = Math.abs(35 + 18 * storm + 12 * bell(random));
    const direction = 10 * Math.ceil(random() * 36 + 1e-9);
    const temperature =
      280 - 4 * Math.abs(latitude) - 0.06 * elevation + 110 * season + 30 * bell(random);
    const dryness = Math.abs(55 - 15 * storm + 25 * bell(random));
    const pressure =
      10_150 +
      45 * Math.sin(Math.abs(latitude) / 12) -
      40 * storm * (0.4 + Math.abs(latitude) / 60) -
      30 * season +
      12 * Math.sin(direction / 57) +
      55 * bell(random);
    const unless = (chance: number, missing: string, value: string): string =>
      `"${random() < chance ? missing : value}"`;
    const sky = Math.min(0.999, Math.max(0, 0.6 - 0.15 * storm + 0.2 * bell(random)));
    return [
      id,
      momentOf(hour),
      place,
      pick(['FM-12', 'FM-15'], random()),
      unless(0.2, '999,9,C,0000,1', `${padded(direction, 3)},1,N,${padded(speed, 4)},1`),
      unless(0.45, '99999,9,9,N', `${padded(pick(CEILINGS, sky), 5)},1,9,N`),
      unless(0.25, '999999,9,9,9', `${padded(pick(VISIBILITIES, sky), 6)},1,9,9`),
      unless(0.03, '+9999,9', `${signed(temperature)},1`),
      unless(0.1, '+9999,9', `${signed(temperature - dryness)},1`),
      unless(0.5, '99999,9', `${padded(pressure, 5)},1`),
    ].join();
  },
};
