export const modelExportRequests = {};

export interface ModelExportResponses {}
