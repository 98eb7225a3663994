// The engine's interface: all that the page can ask for, and the state that it draws.

import { InterruptedError } from "./errors.js";
import { entryOf, inputOf, inputOfContent, inputOfEntries, timeOf } from "./jobs/input.js";
import { madeOf, madeWith } from "./jobs/kept.js";
import { uniqueNamer } from "./jobs/names.js";
import { sizesFor, withOffer } from "./jobs/presets.js";
import { JobQueue } from "./jobs/queue.js";
import { runRequest } from "./jobs/request.js";
import { listedOutput } from "./jobs/worthwhile.js";
import { settings } from "./settings.js";
import { abortable } from "./signals.js";
import { saved } from "./storage/output.js";
import { TabFolder } from "./storage/tab-folder.js";
import { Pool } from "./workers/pool.js";

/**
 * @typedef {import("../types/session.js").Item} Item
 * @typedef {import("../types/session.js").JobRequest} JobRequest
 * @typedef {import("../types/session.js").Result} Result
 * @typedef {import("./jobs/request.js").JobListener} JobListener
 */

const TEXT_NAME = "text.txt";

export class Session {
  #pool;
  #resources;
  #files;
  #typed;
  #typing = 0;
  #hasStorage = true;
  #making = 0; // downloads, outside the queues
  #onWork;
  /** @type {(() => void)[]} to be called at the next change of a queue */
  #waiters = [];
  /** @type {Item | null} the last text to finish, which stays in view while the next is worked on */
  #settledText = null;

  /** @param {() => void} onChange */
  constructor(onChange) {
    const pool = new Pool(onChange, () => this.#files.run());
    this.#pool = pool;
    this.#resources = { pool, folder: TabFolder.open() };
    let wasBusy = false;
    this.#onWork = () => {
      if (wasBusy !== this.busy) pool.setIdle(wasBusy);
      wasBusy = this.busy;
      for (const wake of this.#waiters.splice(0)) wake();
      onChange();
    };
    const onTypedChange = () => {
      const [item] = this.#typed.items;
      if (item?.result || item?.message) this.#settledText = item;
      this.#onWork();
    };
    this.#files = new JobQueue(this.#resources, this.#onWork, () => pool.reclaim());
    this.#typed = new JobQueue(this.#resources, onTypedChange, () => {});
    this.#resources.folder.then((opened) => {
      this.#hasStorage = opened !== null;
      onChange();
    });
    pool.start();
  }

  /** @returns {import("../types/session.js").State} */
  get state() {
    const settled = this.#settledText;
    const [current] = this.#typed.items;
    return {
      runtime: this.#pool.state,
      files: this.#files.items,
      busy: this.busy,
      typed:
        !settled || settled.id === current?.id
          ? (current ?? null)
          : { ...settled, status: "waiting" },
      hasStorage: this.#hasStorage,
      sizeLimit: this.#hasStorage ? settings.sizeLimit : settings.memoryLimit,
    };
  }

  get busy() {
    return this.#files.busy || this.#making > 0;
  }

  /** Whether leaving would lose work that is running, or results that took long and are not saved. */
  get hasWorkToLose() {
    const unsaved = this.#files.items
      .map((item) => madeOf(item).flatMap(({ result }) => (result.output ? [result] : [])))
      .filter((results) => !results.some(({ output }) => output && saved.has(output.content)));
    const seconds = unsaved.flat().reduce((sum, result) => sum + result.seconds, 0);
    return this.busy || seconds >= settings.longWorkSeconds;
  }

  /**
   * Queues files and folders.
   * @param {import("../types/session.js").Chosen[]} chosen
   * @param {import("../types/session.js").Preferences} preferences
   * @param {string} goal for them all, which overrules the preferences, or ""
   * @returns {number} the id of the first
   */
  addFiles(chosen, { file, folder }, goal) {
    return this.#files.add(chosen, (one) => ({
      intent: "open",
      goal,
      preset: goal ? "" : one instanceof File ? file : folder,
    }));
  }

  /** What is in the list as one folder, to be packed together. */
  asFolder() {
    const unique = uniqueNamer();
    const entries = this.#files.items.filter(isInput).flatMap((item) => originalsOf(item, unique));
    const folder = { name: "files", entries };
    packedTogether.add(folder);
    return folder;
  }

  /**
   * Compresses the typed text as a file, once typing has paused.
   * @param {string} text
   * @param {string} preset
   */
  setText(text, preset) {
    if (!text) this.#settledText = null;
    this.#typed.remove(() => true);
    clearTimeout(this.#typing);
    if (!text) return;
    const add = () =>
      this.#typed.add([new File([text], TEXT_NAME)], () => ({ intent: "compress", preset }));
    this.#typing = self.setTimeout(add, settings.typingPauseMs);
  }

  /**
   * Runs the matching items again, with a change to their request.
   * @param {(item: Item) => boolean} which
   * @param {Partial<import("../types/session.js").JobRequest>} [change]
   */
  redo(which, change) {
    for (const queue of [this.#files, this.#typed]) queue.restart(which, change);
  }

  /**
   * Removes an item and its result.
   * @param {number} [id] all files, if left out
   */
  dismiss(id) {
    this.#files.remove((item) => id === undefined || item.id === id);
  }

  cancel() {
    this.#files.cancel();
    this.#typed.cancel();
  }

  /**
   * Yields the size that each preset would give.
   * @param {Item} item
   * @param {string[]} presets
   * @param {AbortSignal} signal
   */
  sizes(item, presets, signal) {
    return sizesFor(this.#pool, item, presets, signal);
  }

  /**
   * An item's result for another goal or preset, while the one on view stays. The caller releases it.
   * @param {Item} item
   * @param {Partial<JobRequest>} change
   * @param {JobListener} listener
   * @param {AbortSignal} signal
   * @returns {Promise<Result | undefined>}
   */
  async make(item, change, listener, signal) {
    const queue = this.#typed.get(item.id) ? this.#typed : this.#files;
    const current = () => queue.get(item.id);
    const isAsked = () => {
      const asked = current()?.request;
      return change.preset ? change.preset === asked?.preset : change.goal === asked?.goal;
    };
    const isUnderWay = () => isAsked() && ["waiting", "working"].includes(current()?.status ?? "");
    const wasUnderWay = isUnderWay();
    await this.#until(() => !isUnderWay(), signal);
    const [now, awaited] = [current(), wasUnderWay && isAsked()];
    const held = now && madeWith(now, awaited ? now.request.preset : change.preset);
    if (held) return lent(held.result);
    if (awaited) return undefined; // it was cancelled, or has said why it failed

    /** @type {import("../types/session.js").Inspectable | null} */
    let inspectable = null;
    const request = { ...item.request, ...change };
    const { result, instead } = await this.#run(
      await inputOf(item.chosen, null),
      request,
      {
        ...listener,
        onInspectable(found) {
          inspectable = found;
        },
      },
      signal,
    );
    if (instead) return this.make(item, { ...change, ...instead }, listener, signal);
    const made = result && (await withOffer(this.#pool, item.chosen, result, signal));
    if (!made || !current()) return made;
    const loan = lent(made);
    queue.keep(item.id, { result: made, inspectable });
    return loan;
  }

  /**
   * What a restored file holds: its members, if it is an archive.
   * @param {Item} item
   * @param {AbortSignal} signal
   */
  async list(item, signal) {
    const { encoding } = item.request;
    const request = /** @type {const} */ ({ intent: "list", preset: "", encoding });
    const input = await archiveOf(item);
    return (await runRequest(this.#resources, input, request, { onProgress() {} }, signal)).result;
  }

  /**
   * One member of an archive. The caller releases it.
   * @param {Item} item
   * @param {number} member
   * @param {JobListener} listener
   * @param {AbortSignal} signal
   */
  async extract(item, member, listener, signal) {
    const { encoding } = item.request;
    const request = /** @type {const} */ ({ intent: "extract", preset: "", member, encoding });
    const release = item.result?.output?.retain();
    try {
      return (await this.#run(await archiveOf(item), request, listener, signal)).result;
    } finally {
      release?.();
    }
  }

  /**
   * The whole list as one archive, once it is done: each result, and the original of whatever has
   * none worth having. The caller releases it.
   * @param {JobListener} listener
   * @param {AbortSignal} signal
   */
  async bundle(listener, signal) {
    await this.#until(() => !this.#files.busy, signal);
    const unique = uniqueNamer();
    const modified = timeOf();
    const items = this.#files.items.filter(isInput);
    const entries = items.flatMap((item) => {
      const output = listedOutput(item);
      return item.result && output
        ? [{ path: unique(item.result.name), content: output.content, modified }]
        : originalsOf(item, unique).map(({ path, file }) => entryOf(path, file));
    });
    const outputs = items.flatMap(({ result }) => result?.output ?? []);
    const releases = outputs.map((output) => output.retain());
    try {
      const input = await inputOfEntries("huffleaf-results", entries);
      const { result } = await this.#run(input, { intent: "bundle", preset: "" }, listener, signal);
      for (const { content } of outputs) saved.add(content);
      return result;
    } finally {
      for (const release of releases) release();
    }
  }

  /**
   * Runs a request outside the queues, and again if its worker is ended for another's sake.
   * @param {import("./jobs/input.js").Input} input
   * @param {JobRequest} request
   * @param {JobListener} listener
   * @param {AbortSignal} signal
   */
  async #run(input, request, listener, signal) {
    this.#making++;
    this.#onWork();
    try {
      for (;;) {
        try {
          return await runRequest(this.#resources, input, request, listener, signal);
        } catch (error) {
          if (!(error instanceof InterruptedError)) throw error;
        }
      }
    } finally {
      this.#making--;
      this.#onWork();
    }
  }

  /**
   * Waits until something is true of the queues.
   * @param {() => boolean} condition
   * @param {AbortSignal} signal
   */
  async #until(condition, signal) {
    while (!condition())
      await abortable(new Promise((wake) => this.#waiters.push(() => wake(null))), signal);
  }

  /** @type {import("./workers/python.js").PythonWorker["call"]} for a view's own questions to Python */
  call(name, args, data, signal, file) {
    return this.#pool.call(name, args, data, signal, file);
  }

  retryRuntime() {
    this.#pool.start();
  }
}

/** The folders that `asFolder` made. */
const packedTogether = new WeakSet();

/**
 * Whether the visitor brought this. An archive of the list is left out wherever the list is summed
 * up or packed, or each file would count twice.
 * @param {Item} item
 */
export const isInput = ({ chosen }) => !packedTogether.has(chosen);

/**
 * What was brought for an item, as a folder's entries.
 * @param {Item} item
 * @param {(name: string) => string} unique
 * @returns {import("../types/session.js").Folder["entries"]}
 */
function originalsOf({ chosen, partner }, unique) {
  return [chosen, partner ?? []].flat().flatMap((one) => {
    const name = unique(one.name);
    if (one instanceof File) return [{ path: name, file: one }];
    return one.entries.map(({ path, file }) => ({
      path: name + path.slice(one.name.length),
      file,
    }));
  });
}

/**
 * The input whose members an item lists: what it restored to, or else what was brought.
 * @param {Item} item
 */
const archiveOf = ({ chosen, result }) =>
  result?.output ? inputOfContent(result.name, result.output.content) : inputOf(chosen, null);

/**
 * The same result for a second holder to release.
 * @param {Result} result
 * @returns {Result}
 */
const lent = ({ output, ...rest }) => ({
  ...rest,
  output: output && { ...output, release: output.retain() },
});
