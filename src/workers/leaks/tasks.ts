export const leaksTasks = {};
