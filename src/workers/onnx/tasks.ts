import type { ExportOrder, OnnxExport } from '../model-export/order.ts';
import type { TaskContext } from '../pool/context.ts';

/** Only a thread that is asked for an export loads the code for it. */
async function exportOnnx(order: ExportOrder, context: TaskContext): Promise<OnnxExport> {
  const { writeOnnx } = await import('./file.ts');
  return writeOnnx(order, context);
}

export const onnxTasks = { exportOnnx };
