// The page's side of the service worker: setting it up, and noticing a new version.

const POLL_MS = 250;

/** Whether the page that a reload would bring runs another script than this one. */
async function isOutdated() {
  const script = import.meta.url.slice(import.meta.url.lastIndexOf("/"));
  const page = await fetch("index.html", { cache: "no-cache" });
  return page.ok && !(await page.text()).includes(script);
}

/**
 * @param {() => boolean} isLoaded
 * @param {() => void} onNewVersion a reload would now bring a newer version
 */
export function watchUpdates(isLoaded, onNewVersion) {
  const container = navigator.serviceWorker;
  if (!container) return;

  async function check() {
    if (await isOutdated().catch(() => false)) onNewVersion();
  }

  async function register() {
    try {
      const registration = await container.register("sw.js", { updateViaCache: "none" });
      registration.addEventListener("updatefound", check);
      if (registration.installing || registration.waiting) check();
      await registration.update();
    } catch {
      // Offline, or not allowed: the page works without it.
    }
  }

  // It waits for Python, so as to copy from the browser's cache and not download twice.
  const timer = setInterval(() => {
    if (!isLoaded()) return;
    clearInterval(timer);
    register();
  }, POLL_MS);
}
