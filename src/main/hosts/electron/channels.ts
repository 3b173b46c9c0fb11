/** The messages between the preload and the main process. */
export const CHANNELS = {
  request: 'cairn:request',
  chooseFiles: 'cairn:choose-files',
  save: 'cairn:save',
  /** From the page: whether anything in it listens for events. */
  listening: 'cairn:listening',
  /** From the page: the actions that can be done now. */
  enabledActions: 'cairn:enabled-actions',
  /** To the page. */
  event: 'cairn:event',
} as const;
