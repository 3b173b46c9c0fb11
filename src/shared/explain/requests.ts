export const explainRequests = {};

export interface ExplainResponses {}
