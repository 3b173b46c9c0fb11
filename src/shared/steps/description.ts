import type { Parameters, ParameterValue } from '../parameters.ts';

/** All that forms, validation and the reference need to know about a recipe step. */
export interface StepDescription {
  label: string;
  help: string;
  parameters: Parameters;
}

/** A step as an experiment spells it: its name, then any of its parameters. */
export interface Step {
  step: string;
  [parameter: string]: ParameterValue;
}
