export const predictTasks = {};
