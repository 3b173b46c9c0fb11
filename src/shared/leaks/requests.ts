export const leaksRequests = {};

export interface LeaksResponses {}
