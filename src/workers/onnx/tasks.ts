export const onnxTasks = {};
