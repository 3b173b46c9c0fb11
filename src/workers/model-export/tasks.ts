export const modelExportTasks = {};
