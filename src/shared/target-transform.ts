export const targetTransforms = ['none', 'log', 'log1p', 'sqrt'] as const;

export type TargetTransform = (typeof targetTransforms)[number];

export const targetTransformLabels: Record<TargetTransform, string> = {
  none: 'As it is',
  log: 'Logarithm',
  log1p: 'Logarithm of 1 + it',
  sqrt: 'Square root',
};
