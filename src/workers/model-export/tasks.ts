import type { TaskContext } from '../pool/context.ts';
import type { ModuleOrder } from './module.ts';
import type { ExportedFile } from './order.ts';

async function exportModule(order: ModuleOrder, context: TaskContext): Promise<ExportedFile> {
  const { writeModule } = await import('./module.ts');
  return writeModule(order, context);
}

export const modelExportTasks = { exportModule };
