import type { Connection } from './connection.ts';

/** What no project of Cairn's has, each with a query that finds it. None reads a blob. */
const FLAWS = {
  'a run has lost its table': 'SELECT 1 FROM runs WHERE dataset NOT IN (SELECT id FROM datasets)',
  'a model has lost its run': 'SELECT 1 FROM models WHERE run NOT IN (SELECT id FROM runs)',
  'two models have one blob': 'SELECT 1 FROM models GROUP BY blob HAVING count(*) > 1',
  'a stack has a member twice':
    'SELECT 1 FROM stack_members GROUP BY stack, member HAVING count(*) > 1',
  'a stack has a member that cannot be its own': `
    SELECT 1 FROM stack_members
      LEFT JOIN models AS whole ON whole.id = stack
      LEFT JOIN models AS part ON part.id = member
    WHERE whole.learner IS NOT 'stack' OR part.learner = 'stack' OR part.run IS NOT whole.run`,
};

/** Each value is checked when it is read. This checks how the rows refer to each other. */
export function checkConsistency(connection: Connection): void {
  for (const [flaw, sql] of Object.entries(FLAWS)) {
    if (connection.has(sql)) throw connection.damage(flaw);
  }
}
