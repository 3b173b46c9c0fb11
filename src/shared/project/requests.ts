export const projectRequests = {};

export interface ProjectResponses {}
