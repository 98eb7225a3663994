// The queue of files and folders. They start in order, side by side where there are workers and
// memory for that, and keep their places however they finish. An item is replaced, never changed,
// and work whose item has been restarted or removed is thrown away, so no result gets a wrong name.
// Nothing that happens for each item takes time in step with the length of the list.

import { InterruptedError, isDamage, messageOf } from "../errors.js";
import { throttled } from "../throttle.js";
import { effortLeft, shortageFor } from "./admission.js";
import { inputOf } from "./input.js";
import { keptBeside, madeOf, madeWith } from "./kept.js";
import { withOffer } from "./presets.js";
import { runRequest } from "./request.js";

/**
 * @typedef {import("../../types/session.js").Item} Item
 * @typedef {import("../../types/session.js").JobRequest} JobRequest
 */

const PROGRESS_MS = 400;
const LONG_LIST = 50; // files waiting

let nextId = 1;

export class JobQueue {
  /** @type {Map<number, Item>} */
  #items = new Map();
  /** @type {Item[] | null} */
  #listed = null;
  /** @type {Set<number>} in the order of their turns */
  #waiting = new Set();
  /** @type {Map<number, import("./admission.js").Demand & { stop: AbortController }>} */
  #working = new Map();
  #resources;
  #onChange;
  #onAbort;
  #laterChange = throttled(() => this.#onChange(), PROGRESS_MS);

  /**
   * @param {import("./request.js").Resources} resources
   * @param {() => void} onChange
   * @param {() => void} onAbort called when work was aborted and no other goes on
   */
  constructor(resources, onChange, onAbort) {
    this.#resources = resources;
    this.#onChange = onChange;
    this.#onAbort = onAbort;
  }

  get items() {
    this.#listed ??= [...this.#items.values()];
    return this.#listed;
  }

  get busy() {
    return this.#waiting.size + this.#working.size > 0;
  }

  /** @param {number} id */
  get(id) {
    return this.#items.get(id);
  }

  /**
   * Gives an item a result that was made outside the queue, to keep or to release.
   * @param {number} id
   * @param {import("../../types/session.js").Made} made
   */
  keep(id, made) {
    const item = /** @type {Item} */ (this.#items.get(id));
    this.#put({ ...item, others: keptBeside([made, ...item.others], item.result) });
    this.#onChange();
  }

  /**
   * @param {import("../../types/session.js").Chosen[]} chosen
   * @param {(one: import("../../types/session.js").Chosen) => JobRequest} requestFor
   * @returns {number} the id of the first
   */
  add(chosen, requestFor) {
    const batch = nextId;
    for (const one of chosen) {
      const fresh = { partner: null, result: null, inspectable: null, others: [], ...WAITING };
      this.#put({ id: nextId++, batch, chosen: one, request: requestFor(one), ...fresh });
    }
    this.run();
    this.#onChange();
    return batch;
  }

  /** @param {(item: Item) => boolean} which */
  remove(which) {
    this.#change(which, (item) => {
      for (const { result } of madeOf(item)) result.output?.release();
      this.#items.delete(item.id);
    });
  }

  /**
   * Queues the matching items again. Each keeps its result until the new one is ready, which
   * is at once if it holds that already.
   * @param {(item: Item) => boolean} which
   * @param {Partial<JobRequest>} change
   */
  restart(which, change = {}) {
    this.#change(which, (item) => this.#requeue(item, change));
  }

  /** Starts whatever may start, and asks for another worker if only that is lacking. */
  run() {
    const { pool } = this.#resources;
    for (const id of this.#waiting) {
      const running = [...this.#working.values()];
      const size = sizeOf(/** @type {Item} */ (this.#items.get(id)));
      const shortage = shortageFor(size, running, pool.size);
      if (shortage === "worker") pool.grow(effortLeft(running, this.#waiting.size));
      if (shortage) break;
      this.#start(id);
    }
    this.#reportWork();
  }

  cancel() {
    this.#change(
      ({ status }) => status === "waiting" || status === "working",
      (item) => this.#put({ ...item, status: item.result ? "done" : "cancelled" }),
    );
  }

  /**
   * Aborts the work on each matching item, and then changes it.
   * @param {(item: Item) => boolean} which
   * @param {(item: Item) => void} change
   */
  #change(which, change) {
    let aborted = false;
    for (const item of this.items.filter(which)) {
      this.#waiting.delete(item.id);
      this.#working.get(item.id)?.stop.abort();
      aborted = this.#working.delete(item.id) || aborted;
      change(item);
    }
    this.#listed = null;
    // Ending a worker would set back the other jobs on it, so among others a call runs its course.
    if (aborted && !this.#working.size) this.#onAbort();
    this.run();
    this.#onChange();
  }

  /** Tells of a change that work has made. In a long list a finished file is only progress. */
  #reportWork() {
    if (this.#waiting.size > LONG_LIST) this.#laterChange.soon();
    else this.#onChange();
  }

  /** @param {Item} item */
  #put(item) {
    this.#items.set(item.id, item);
    this.#listed = null;
    if (item.status === "waiting") this.#waiting.add(item.id);
  }

  /**
   * Queues an item again, unless it holds the result already.
   * @param {Item} item
   * @param {Partial<JobRequest>} change
   */
  #requeue(item, change) {
    const request = { ...item.request, ...change };
    const held = madeWith(item, change.preset);
    if (held) {
      const others = keptBeside(madeOf(item), held.result);
      this.#put({ ...item, ...WAITING, ...held, others, request, status: "done" });
      return;
    }
    // Two halves that are compressed are two files again.
    const parted = request.intent === "compress" ? item.partner : null;
    this.#put({ ...item, ...WAITING, request, partner: parted ? null : item.partner });
    if (parted) queueMicrotask(() => this.add([parted], () => request));
  }

  /** @param {number} id of an item that is waiting */
  #start(id) {
    const item = /** @type {Item} */ (this.#items.get(id));
    const job = { size: sizeOf(item), effort: 0, stop: new AbortController() };
    this.#waiting.delete(id);
    this.#working.set(id, job);
    this.#put({ ...item, status: "working" });
    this.#work(item, job, job.stop.signal);
  }

  /**
   * Runs an item's request, and records its progress and how it ended.
   * @param {Item} item
   * @param {import("./admission.js").Demand} demand
   * @param {AbortSignal} signal
   */
  async #work({ id, chosen, partner, request, result: earlier, inspectable }, demand, signal) {
    /** @param {Partial<Item>} change */
    const update = (change) => {
      if (signal.aborted) return;
      this.#put({ .../** @type {Item} */ (this.#items.get(id)), ...change });
      this.#reportWork();
    };
    /** @type {Partial<Item>} */
    const latest = {};
    const report = throttled(() => update({ progress: latest.progress }), PROGRESS_MS);
    /** @type {import("./request.js").JobListener} */
    const listener = {
      onProgress(progress) {
        latest.progress = progress;
        if (progress.done) report.soon();
        else update({ progress });
      },
      onEffort: (effort) => {
        demand.effort = effort;
        this.run();
      },
      onInspectable(found) {
        latest.inspectable = found;
        if (!earlier) update({ inspectable: found }); // or else it comes with its result
      },
    };

    /** @type {import("./job.js").Ending} */
    let ending = {};
    try {
      const input = await inputOf(chosen, partner);
      const { result: bare, ...rest } = await runRequest(
        this.#resources,
        input,
        request,
        listener,
        signal,
      );
      ending = rest;
      const result = bare && (await withOffer(this.#resources.pool, chosen, bare, signal));
      if (result && signal.aborted) result.output?.release();
      else if (result) {
        const before = earlier ? [{ result: earlier, inspectable }] : [];
        const others = keptBeside([...before, ...(this.get(id)?.others ?? [])], result);
        update({ status: "done", result, others, inspectable: latest.inspectable ?? null });
      }
    } catch (error) {
      if (error instanceof InterruptedError) update(WAITING);
      else if (!signal.aborted)
        update({ status: "failed", message: messageOf(error), damaged: isDamage(error) });
    }
    report.cancel();
    if (signal.aborted) return;

    this.#working.delete(id);
    if (ending.instead) {
      this.#requeue(/** @type {Item} */ (this.#items.get(id)), ending.instead);
      if (this.#waiting.has(id)) this.#start(id); // it keeps its turn
    } else if (ending.wanted) update(this.#takePartner(ending.wanted));
    this.run();
  }

  /**
   * The change to an item that needs the other half of a pair: it takes that from the list, or asks
   * for it.
   * @param {string} wanted the name of the other half of a pair
   * @returns {Partial<Item>}
   */
  #takePartner(wanted) {
    const found = this.items.find(
      ({ chosen, partner, result }) =>
        chosen instanceof File &&
        !partner &&
        !result &&
        chosen.name.toLowerCase() === wanted.toLowerCase(),
    );
    if (!found) {
      const message = `This is one half of a pair. Drop or choose “${wanted}” as well, and the two are restored together.`;
      return { status: "incomplete", message };
    }
    this.remove((item) => item.id === found.id);
    return { ...WAITING, partner: /** @type {File} */ (found.chosen) };
  }
}

/**
 * The size of an item's input. A folder's is not known before it is read, so it runs by itself.
 * @param {Item} item
 */
const sizeOf = ({ chosen, partner }) =>
  chosen instanceof File ? chosen.size + (partner?.size ?? 0) : Infinity;

/** @type {Pick<Item, "status" | "progress" | "message" | "damaged">} */
const WAITING = { status: "waiting", progress: null, message: "", damaged: false };
