export const diagnosticsRequests = {};

export interface DiagnosticsResponses {}
