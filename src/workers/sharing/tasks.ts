export const sharingTasks = {};
