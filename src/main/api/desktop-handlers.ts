import type { desktopRequests } from '../../shared/desktop/requests.ts';
import type { Handlers } from './handlers.ts';

export const desktopHandlers: Handlers<keyof typeof desktopRequests> = {};
