// The service worker, which keeps one whole version of the site for use with no network.

const POLL_MS = 250;

/**
 * @param {() => boolean} isLoaded
 * @param {() => void} onNewVersion a reload would now bring a newer version
 */
export function watchUpdates(isLoaded, onNewVersion) {
  const container = navigator.serviceWorker;
  if (!container) return;
  let controlled = Boolean(container.controller);
  container.addEventListener("controllerchange", () => {
    if (controlled) onNewVersion();
    controlled = true;
  });

  const register = () =>
    container
      .register("sw.js", { updateViaCache: "none" })
      .then((registration) => registration?.update())
      .catch(() => {}); // offline, or not allowed: the page works without it
  if (controlled) {
    register();
    return;
  }
  // On a first visit it waits, so as to copy from the browser's cache and not download twice.
  const timer = setInterval(() => {
    if (!isLoaded()) return;
    clearInterval(timer);
    register();
  }, POLL_MS);
}
