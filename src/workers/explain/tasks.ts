export const explainTasks = {};
