// Files that arrive without the file dialog: dropped, pasted, or opened with the installed app.

import { createYielder } from "../engine/jobs/yield-to-main.js";
import { settings } from "../engine/settings.js";

/** @typedef {import("../types/session.js").Chosen} Chosen */

const FILES_AT_ONCE = 50;
const TEXT_FIELDS = "textarea, input:not([type=file], [type=radio], [type=checkbox], [type=range])";

/**
 * @param {object} handlers
 * @param {(dragging: boolean) => void} handlers.onDragging
 * @param {(chosen: Chosen[]) => void} handlers.onFiles
 * @param {(text: string) => void} handlers.onText
 * @param {(message: string) => void} handlers.onProblem
 */
export function watchDrops({ onDragging, onFiles, onText, onProblem }) {
  /** @param {Promise<Chosen[]>} reading */
  const accept = (reading) => reading.then(onFiles, (error) => onProblem(error.message));

  let depth = 0; // dragenter and dragleave also fire for each element that is crossed
  /**
   * @param {"dragenter" | "dragover" | "dragleave" | "drop"} type
   * @param {(transfer: DataTransfer) => void} handle
   */
  const onFileDrag = (type, handle) =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      handle(event.dataTransfer);
    });
  onFileDrag("dragenter", () => onDragging(++depth > 0));
  onFileDrag("dragleave", () => {
    depth = Math.max(depth - 1, 0);
    onDragging(depth > 0);
  });
  onFileDrag("dragover", (transfer) => {
    transfer.dropEffect = "copy";
  });
  onFileDrag("drop", (transfer) => {
    depth = 0;
    onDragging(false);
    accept(readTransfer(transfer));
  });

  addEventListener("paste", (event) => {
    const transfer = event.clipboardData;
    const inField = event.target instanceof Element && event.target.matches(TEXT_FIELDS);
    const text = transfer?.getData("text/plain") ?? "";
    if (transfer?.files.length && !(text && (inField || isPictureOfText(transfer, text))))
      accept(readTransfer(transfer));
    else if (text && !inField) onText(text.replace(/\r\n?/g, "\n")); // as the text box would
  });

  Reflect.get(window, "launchQueue")?.setConsumer(
    (/** @type {{ files: FileSystemFileHandle[] }} */ launch) => {
      accept(Promise.all(launch.files.map((handle) => handle.getFile())));
    },
  );
}

/**
 * Whether a paste is text that comes with a picture of itself, as office programs copy it. A copied
 * file or picture may also come with text, but that is only its name or address.
 * @param {DataTransfer} transfer
 * @param {string} text
 */
function isPictureOfText({ files }, text) {
  const [{ name, type }] = files;
  const namesIt = text.trim().endsWith(name) || /^(https?|file|data|blob):\S+$/.test(text.trim());
  return files.length === 1 && type.startsWith("image/") && !namesIt;
}

/**
 * The files and folders of a drop or a paste.
 * @param {DataTransfer} transfer readable only until its event ends, so nothing is awaited first
 * @returns {Promise<Chosen[]>}
 */
async function readTransfer(transfer) {
  const reading = [...transfer.items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    /** @type {File | Promise<Chosen> | null} */
    const chosen = entry?.isDirectory ? readFolder(entry) : item.getAsFile();
    return chosen ? [chosen] : [];
  });
  return Promise.all(reading);
}

/**
 * @param {FileSystemEntry} top
 * @returns {Promise<import("../types/session.js").Folder>}
 */
async function readFolder(top) {
  /** @type {import("../types/session.js").Folder["entries"]} */
  const entries = [];
  let files = 0;
  const yieldToMain = createYielder();

  /**
   * @param {FileSystemEntry} folder
   * @param {string} path
   */
  async function visit(folder, path) {
    entries.push({ path, file: null });
    const reader = /** @type {FileSystemDirectoryEntry} */ (folder).createReader();
    /** @returns {Promise<FileSystemEntry[]>} as many as the browser has found, then none */
    const nextBatch = () => read(path, (done, failed) => reader.readEntries(done, failed));
    for (let batch = await nextBatch(); batch.length; batch = await nextBatch()) {
      while (batch.length) {
        if (files > settings.fileCountLimit) return; // enough to be refused
        await visitTogether(batch.splice(0, FILES_AT_ONCE), path);
        await yieldToMain();
      }
    }
  }

  /**
   * Asks for several files at once, since each takes a trip to the browser's main process.
   * @param {FileSystemEntry[]} children
   * @param {string} parent their folder's path
   */
  async function visitTogether(children, parent) {
    const paths = children.map(({ name }) => `${parent}/${name}`);
    const found = await Promise.all(children.map((child, at) => fileOf(child, paths[at])));
    for (const [at, file] of found.entries()) {
      if (file) {
        files++;
        entries.push({ path: paths[at], file });
      } else await visit(children[at], paths[at]);
    }
  }

  await visit(top, top.name);
  return { name: top.name, entries };
}

/**
 * An entry's file, or null if it is a folder.
 * @param {FileSystemEntry} entry
 * @param {string} path
 * @returns {Promise<File> | null}
 */
function fileOf(entry, path) {
  const leaf = /** @type {FileSystemFileEntry} */ (entry);
  return entry.isFile ? read(path, (done, failed) => leaf.file(done, failed)) : null;
}

/**
 * The answer of a call that takes two callbacks, or an error that names the path.
 * @template T
 * @param {string} path
 * @param {(done: (value: T) => void, failed: () => void) => void} start
 * @returns {Promise<T>}
 */
const read = (path, start) =>
  new Promise((done, failed) =>
    start(done, () => failed(new Error(`“${path}” could not be read.`))),
  );
