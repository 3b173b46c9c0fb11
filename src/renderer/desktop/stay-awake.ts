/**
 * The nearest that a browser comes to keeping the computer awake: it keeps the screen on while the
 * page is in sight. Returns the function that lets go.
 */
export function stayAwake(): () => void {
  let lock: Promise<WakeLockSentinel | null> | undefined;
  const release = (): void => void lock?.then((held) => held?.release());
  const request = (): void => {
    if (document.hidden || !('wakeLock' in navigator)) return;
    release();
    // A low battery is reason enough for the browser to refuse.
    lock = navigator.wakeLock.request('screen').catch(() => null);
  };

  request();
  document.addEventListener('visibilitychange', request);
  return () => {
    document.removeEventListener('visibilitychange', request);
    release();
  };
}
