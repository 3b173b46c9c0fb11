import type { ModelFormat } from './formats.ts';
import type { ModelExport } from './results.ts';

export const CALLER_STEPS_ADVICE = 'The file does not hold these row steps. Apply them first:';

export function inputsTitle(format: ModelFormat): string {
  return format === 'experiment' ? 'Data' : 'Inputs';
}

/** Lines of code that put an exported file to use. */
export function exampleOfUse({ format, inputs }: ModelExport, file: string): string[] {
  switch (format) {
    case 'js':
      return [
        `import { predict } from ${JSON.stringify(`./${file.replace(/[%#?]/g, encodeURIComponent)}`)};`,
        'const { prediction, note } = predict(row);',
      ];
    case 'onnx':
      return [
        `session = onnxruntime.InferenceSession(${JSON.stringify(file)})`,
        'outputs = session.run(None, inputs)',
      ];
    case 'experiment': {
      const lacking = inputs.filter(({ type }) => type !== 'files');
      const flags = lacking.map(({ name }) => ` --data ${asArgument(name)}=FILE`);
      return [`cairn run ${asArgument(file)} --project again.cairn${flags.join('')}`];
    }
  }
}

function asArgument(file: string): string {
  return /^[\w./][\w./-]*$/.test(file) ? file : `'${file.replaceAll("'", String.raw`'\''`)}'`;
}
