// The near side of the thread boundary: one worker, whose calls always settle.

import { transfer, wrap } from "comlink";
import { Interrupted, messageOf, Problem } from "./problem.js";
import { settings } from "./settings.js";
import { abortable } from "./signals.js";

export const NO_BYTES = new Uint8Array();

/**
 * Marks bytes to be moved to the worker, not copied. They are empty afterwards.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export const handOver = (bytes) => transfer(bytes, [bytes.buffer]);

/**
 * @template T
 * @typedef {{ value: T, bytes: Uint8Array<ArrayBuffer> }} Answer
 */

export class Python {
  #worker;
  #remote;
  #url;
  #life = new AbortController();
  /** @type {Set<Promise<unknown>>} */
  #pending = new Set();

  /** @param {import("./runtime.js").Runtime} runtime */
  constructor(runtime) {
    this.#url = URL.createObjectURL(new Blob([runtime.script], { type: "text/javascript" }));
    this.#worker = new Worker(this.#url, { type: "module", name: "python" });
    this.#remote = /** @type {import("comlink").Remote<import("./worker.js").WorkerApi>} */ (
      wrap(this.#worker)
    );
    /** Aborted when the worker is gone, with the error that its calls get. */
    this.ended = this.#life.signal;

    const died = () =>
      this.#end(
        new Problem(
          "The worker that runs Python stopped unexpectedly. The device may be short of memory.",
        ),
      );
    this.#worker.addEventListener("error", died);
    const lock = `huffleaf-worker-${Math.random()}`;
    this.ready = abortable(this.#remote.start(runtime, lock), this.ended);
    // A worker that is killed fires no event, but it does let go of its lock.
    this.ready.then(() => navigator.locks?.request(lock, died), died).catch(() => {});
  }

  /**
   * Call a function of `huffleaf.bridge`.
   * @param {string} name
   * @param {object} args
   * @param {Uint8Array} data
   * @param {AbortSignal} signal
   * @returns {Promise<Answer<any>>}
   */
  async call(name, args, data, signal) {
    signal.throwIfAborted();
    const answer = abortable(this.#remote.call(name, JSON.stringify(args), data), this.ended);
    this.#pending.add(answer);
    answer
      .catch((error) => {
        // Python answers bad data with a value, so after an exception it cannot be trusted.
        if (!this.ended.aborted) this.#end(new Problem(messageOf(error)));
      })
      .finally(() => this.#pending.delete(answer));

    const [json, bytes] = await abortable(answer, signal);
    const { value, error } = JSON.parse(json);
    if (error)
      throw new Problem(`${error.message[0].toUpperCase()}${error.message.slice(1)}.`, error.kind);
    return { value, bytes };
  }

  /** Python cannot be interrupted without special headers, so a long call costs its worker. */
  async drain() {
    const timer = setTimeout(() => this.stop(), settings.cancelGraceMs);
    await Promise.allSettled(this.#pending);
    clearTimeout(timer);
  }

  stop() {
    this.#end(new Interrupted());
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#worker.terminate();
    URL.revokeObjectURL(this.#url);
    this.#life.abort(reason);
  }
}
