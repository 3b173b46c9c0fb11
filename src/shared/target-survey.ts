/** What the forms need to know of a target, after the row steps. */
export interface TargetSurvey {
  /** Those that have a target. Where the row steps ran on a sample, it is scaled up from that. */
  rows: number;
  /** Its values, named and ordered as a run's classes are. Null if there are too many for that. */
  classes: { label: string; share: number }[] | null;
  /** Null for text. */
  least: number | null;
}
