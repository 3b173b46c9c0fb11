export const reportRequests = {};

export interface ReportResponses {}
