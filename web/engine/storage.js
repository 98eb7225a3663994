// This tab's folder in the origin-private file system. A tab holds a lock in its folder's name
// for as long as it is open, which is how others know what they may clear.

const SHELF = "huffleaf-results";

/** @returns {Promise<FileSystemDirectoryHandle | null>} null where storage is missing or refuses */
export async function openTabFolder() {
  try {
    const root = await navigator.storage.getDirectory();
    const shelf = await root.getDirectoryHandle(SHELF, { create: true });
    const name = `${SHELF}-${crypto.randomUUID()}`;
    await new Promise((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held(null))).catch(refused);
    });
    await clearAbandoned(shelf).catch(console.warn);

    const folder = await shelf.getDirectoryHandle(name, { create: true });
    // Some browsers give a folder, and then no way to write to it from a page.
    const probe = await folder.getFileHandle("probe", { create: true });
    await (await probe.createWritable()).close();
    await folder.removeEntry("probe");
    return folder;
  } catch {
    return null;
  }
}

/** @param {FileSystemDirectoryHandle} shelf */
async function clearAbandoned(shelf) {
  const names = [];
  for await (const name of shelf.keys()) names.push(name);
  for (const name of names) {
    await navigator.locks.request(name, { ifAvailable: true }, async (lock) => {
      if (lock) await shelf.removeEntry(name, { recursive: true });
    });
  }
}
