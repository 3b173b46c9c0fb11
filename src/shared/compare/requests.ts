export const compareRequests = {};

export interface CompareResponses {}
