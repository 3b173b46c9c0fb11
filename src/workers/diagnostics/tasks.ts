export const diagnosticsTasks = {};
