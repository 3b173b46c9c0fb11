export const modelFormats = ['js', 'onnx', 'experiment'] as const;

export type ModelFormat = (typeof modelFormats)[number];

interface FormatDescription {
  label: string;
  help: string;
  extension: string;
}

export const modelFormatDescriptions: Record<ModelFormat, FormatDescription> = {
  js: {
    label: 'JavaScript module',
    help: 'One typed file that predicts as Cairn does, recipe and all, in Node or a browser.',
    extension: 'mjs',
  },
  onnx: {
    label: 'ONNX',
    help: 'For Python, Java, C# and others. Row steps, such as formulas and joins, stay with you.',
    extension: 'onnx',
  },
  experiment: {
    label: 'Experiment',
    help: 'Not the model, but how it was made: a JSON file that trains it again.',
    extension: 'json',
  },
};
