// The page's side of one Python worker. Its calls always settle, even if it dies.

import { proxy, transfer, wrap } from "comlink";
import { InterruptedError, messageOf, UserError } from "../errors.js";
import { settings } from "../settings.js";
import { abortable } from "../signals.js";
import { watchLivenessLock } from "./liveness-lock.js";

export const NO_BYTES = new Uint8Array();

/**
 * Marks bytes to be moved to the worker, not copied. They are empty afterwards.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export const transferred = (bytes) => transfer(bytes, [bytes.buffer]);

/**
 * @template T
 * @typedef {{ value: T, bytes: Uint8Array<ArrayBuffer> }} Answer
 */

/** @type {WeakMap<Blob, string>} by script: making one holds up the page while the browser is busy */
const urls = new WeakMap();

export class PythonWorker {
  #worker;
  #remote;
  #life = new AbortController();
  /** @type {Set<Promise<unknown>>} */
  #pending = new Set();

  /**
   * @param {Blob} script
   * @param {string} name for the browser's tools
   */
  constructor(script, name = "python") {
    const url = urls.get(script) ?? URL.createObjectURL(script);
    urls.set(script, url);
    this.#worker = new Worker(url, { type: "module", name });
    this.#remote = /** @type {import("comlink").Remote<import("./worker.js").WorkerApi>} */ (
      wrap(this.#worker)
    );
    /** Aborted when the worker is gone, with the error that its calls get. */
    this.ended = this.#life.signal;
    watchLivenessLock(this.#worker, this.#remote.holdLivenessLock(), () => this.#die());
  }

  /**
   * Starts Python, from a snapshot or by installing the wheel.
   * @param {import("./runtime.js").Runtime} runtime
   * @returns {Promise<import("./snapshot.js").Snapshot>} for the workers that follow
   */
  async start({ module, from }) {
    if ("wheel" in from) {
      const parts = await this.#starting(this.#remote.install(module, from));
      return { complete: false, size: parts.memory.length, read: async () => parts };
    }
    const { read, ...snapshot } = from;
    await this.#starting(this.#remote.resume(module, snapshot, proxy(read)));
    return from;
  }

  /**
   * A snapshot that has our package imported. Call it in place of `start`: it ends the worker.
   * @param {WebAssembly.Module} module
   * @param {import("./snapshot.js").Snapshot} snapshot
   */
  async complete(module, { read, ...snapshot }) {
    const { size, memory } = await this.#starting(
      this.#remote.complete(module, snapshot, proxy(read)),
    );
    this.stop();
    const parts = { ...(await read()), memory };
    return { complete: true, size, read: async () => parts };
  }

  /**
   * Call a function of `huffleaf.bridge`.
   * @param {string} name such as "module.function"
   * @param {object} args
   * @param {Uint8Array} data
   * @param {AbortSignal} signal
   * @param {import("../storage/content.js").Content} [file] for Python to read as it needs
   * @returns {Promise<Answer<any>>}
   */
  async call(name, args, data, signal, file) {
    signal.throwIfAborted();
    const answer = abortable(this.#remote.call(name, JSON.stringify(args), data, file), this.ended);
    this.#pending.add(answer);
    answer
      .catch((error) => {
        // Python answers bad data with a value, so after an exception it cannot be trusted.
        if (!this.ended.aborted) this.#end(new UserError(messageOf(error)));
      })
      .finally(() => this.#pending.delete(answer));

    const [json, bytes] = await abortable(answer, signal);
    const { value, error } = JSON.parse(json);
    if (error)
      throw new UserError(
        `${error.message[0].toUpperCase()}${error.message.slice(1)}.`,
        error.kind,
      );
    return { value, bytes };
  }

  /**
   * Waits for the pending calls, and ends the worker if they take long. Python cannot be
   * interrupted without special headers.
   */
  async drain() {
    const timer = setTimeout(() => this.stop(), settings.cancelGraceMs);
    await Promise.allSettled(this.#pending);
    clearTimeout(timer);
  }

  stop() {
    this.#end(new InterruptedError());
  }

  /**
   * @template T
   * @param {Promise<T>} start
   */
  #starting(start) {
    const ready = abortable(start, this.ended);
    ready.catch(() => this.#die());
    return ready;
  }

  #die() {
    const cause = "The worker that runs Python stopped unexpectedly.";
    this.#end(new UserError(`${cause} The device may be short of memory.`));
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#worker.terminate();
    this.#life.abort(reason);
  }
}
