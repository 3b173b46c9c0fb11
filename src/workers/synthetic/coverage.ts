import { uniform } from '../../shared/random.ts';
import { bell, padded, pick, type Layout } from './layout.ts';

const TOWNS = 900;
const DAY = 86_400_000;
const NETWORKS = ['movistar', 'vodafone', 'orange', 'yoigo'];
const OPERATORS = Array.from({ length: 40 }, (_, place) => `Operator ${place + 1}`);
const ACTIVITIES = ['IN_VEHICLE', 'STILL', 'ON_FOOT', 'TILTING', 'UNKNOWN', 'ON_BICYCLE'];
const TOP_SPEEDS = [120, 1, 7, 12, 40, 30];
const STATES = ['STATE_IN_SERVICE', 'STATE_OUT_OF_SERVICE', 'STATE_EMERGENCY_ONLY'];

/** Readings of signal strength by phones in and about towns, in the study's 20 columns. */
export const coverage: Layout = {
  header: [
    ...['date', 'hour', 'lat', 'long', 'signal', 'network', 'operator', 'status', 'description'],
    ...['net', 'speed', 'satellites', 'precission', 'provider', 'activity', 'downloadSpeed'],
    ...['uploadSpeed', 'postal_code', 'town_name', 'position_geom'],
  ],
  row(_, random) {
    const town = Math.floor(random() ** 3 * TOWNS);
    const [north, east] = [0.02 * bell(random), 0.02 * bell(random)];
    const lat = (41.1 + uniform(21, town) * 1.1 + north).toFixed(5);
    const long = (1 + uniform(22, town) * 1.9 + east).toFixed(5);
    const operator = Math.floor(random() ** 4 * OPERATORS.length);
    const activity = Math.floor(random() ** 2 * ACTIVITIES.length);
    const generation = Math.floor(random() * 3);
    const status = random() < 0.85 ? 2 : pick([0, 0, 0, 1], random());
    const speed = random() * TOP_SPEEDS[activity];
    const strength =
      15 +
      5 * (uniform(23, town) - 0.5) -
      90 * Math.hypot(north, east) +
      2 * Math.sin(Number(lat) * 9) * Math.cos(Number(long) * 7) +
      3 * (uniform(24, operator * 3 + generation) - 0.5) +
      (1 - generation) * 1.5 -
      speed / 60 +
      6 * bell(random);
    const sometimes = (chance: number, value: string): string => (random() < chance ? value : '');
    const moment = new Date(Date.UTC(2015, 0) + Math.floor(random() * 1096) * DAY + random() * DAY);
    const [date, hour] = moment.toISOString().slice(0, 19).split('T');
    return [
      ...[date, hour, lat, long, Math.max(0, Math.round(strength))],
      ...[NETWORKS[operator % NETWORKS.length], OPERATORS[operator], status, STATES[status]],
      ...[sometimes(0.753, `${2 + generation}G`), speed.toFixed(1), Math.floor(random() * 12)],
      ...[Math.round(Math.exp(2.8 + 0.5 * bell(random))), random() < 0.8 ? 'gps' : 'fused'],
      ...[ACTIVITIES[activity], sometimes(0.01, '2400'), sometimes(0.01, '800')],
      ...[padded(80_000 + town * 7, 6), `Town ${town + 1}`, `POINT(${long} ${lat})`],
    ].join();
  },
};
