export const desktopRequests = {};

export interface DesktopResponses {}
