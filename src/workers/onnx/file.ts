import type { Port } from '../../shared/model-export/results.ts';
import { freeName, quoted } from '../../shared/wording.ts';
import type { ExportOrder, OnnxExport } from '../model-export/order.ts';
import { blankFeature } from '../model/inputs.ts';
import { Predictor } from '../model/predictor.ts';
import type { TaskContext } from '../pool/context.ts';
import { findCallerSteps, type NeededStep } from './caller-steps.ts';
import { Graph } from './graph.ts';
import { allowedName, describeInputs, readInputs } from './inputs.ts';
import { exportModel } from './models.ts';
import { classOutputs, numberOutputs } from './outputs.ts';
import type { Terminal } from './protobuf.ts';

export function writeOnnx(order: ExportOrder, context: TaskContext): OnnxExport {
  const { name, target, version, threshold } = order;
  const predictor = new Predictor(order.blob, order.memberBlobs);
  // One prediction checks every array of the model, which may come from a stranger's file.
  predictor.predict(predictor.inputs.map(blankFeature), 1, context);

  const inputs = describeInputs(predictor.inputs, order);
  const warnings = inputs
    .filter(({ name, column }) => name !== column)
    .map(({ name, column }) => `The column ${quoted(column)} is the input ${quoted(name)}.`);
  const graph = new Graph(inputs);
  const sources = readInputs(graph, predictor.allInputs, inputs);
  const answers = exportModel(graph, predictor, sources, context);

  const { classes } = predictor.goal;
  const made = classes
    ? classOutputs(graph, answers, { classes, threshold })
    : numberOutputs(graph, answers, { target, interval: predictor.interval });
  const inputNames = new Set(inputs.map((input) => input.name));
  const outputs = made.map(({ value, ...usual }) => {
    const output = { ...usual, name: freeName(usual.name, (other) => inputNames.has(other)) };
    if (output.name !== usual.name) {
      warnings.push(
        `An input is called ${quoted(usual.name)}, so the output is ${quoted(output.name)}.`,
      );
    }
    graph.addOutput(output, value);
    return output;
  });

  const steps = findCallerSteps(
    order.steps,
    inputs.map(({ column }) => column),
  );
  const facts = { model: name, target, inputs, outputs, classes, threshold, callerSteps: steps };
  const bytes = graph.finish({
    name: allowedName(name),
    version,
    description: describe(order, steps),
    metadata: { cairn: JSON.stringify(facts) },
  });
  return {
    bytes,
    inputs: inputs.map(toPort),
    outputs: outputs.map(toPort),
    callerSteps: steps.map(({ name, summary }) => ({ name, summary })),
    warnings,
  };
}

function toPort({ name, type, meaning }: Terminal): Port {
  return { name, type, meaning };
}

function describe({ name, target }: ExportOrder, steps: readonly NeededStep[]): string {
  return [
    `The model ${quoted(name)} predicts ${quoted(target)}. Each input is one column, of any length.`,
    steps.length > 0
      ? 'These row steps are not in the graph. Apply them to the table first:'
      : 'The columns need no preparation.',
    ...steps.map((step) => `${step.name}: ${step.summary}`),
  ].join('\n');
}
