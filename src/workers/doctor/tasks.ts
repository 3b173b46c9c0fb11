export const doctorTasks = {};
