export const predictRequests = {};

export interface PredictResponses {}
