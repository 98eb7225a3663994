// The pool of Python workers. One is always kept warm; more join for a large job or a long list,
// and leave when idle.

import { InterruptedError, messageOf } from "../errors.js";
import { settings } from "../settings.js";
import { abortable, NEVER_ABORTED } from "../signals.js";
import { BackgroundWorker } from "./background-worker.js";
import { PythonWorker } from "./python.js";
import { downloadRuntime } from "./runtime.js";
import { saveSnapshot } from "./saved-snapshot.js";

// A file that was chosen while Python loaded goes first.
const SNAPSHOT_PAUSE_MS = 500;

export class Pool {
  /** @type {import("../../types/session.js").RuntimeState} */
  state = { phase: "downloading", done: 0, total: 0, message: "" };
  /** @type {import("./runtime.js").Runtime | null} */
  #runtime = null;
  /** @type {PythonWorker[]} those that are ready */
  #workers = [];
  /** @type {Set<Promise<PythonWorker>>} */
  #starting = new Set();
  /** @type {(() => void)[]} */
  #waiting = [];
  /** @type {Promise<unknown>} */
  #draining = Promise.resolve();
  /** @type {Set<{ python: PythonWorker, load: number }>} one for each running job */
  #leases = new Set();
  #most = settings.workers; // fewer once one has failed to start, until the pool is idle
  #idleTimer = 0;
  #background = new BackgroundWorker(() => this.#startBackground());
  #onChange;
  #onJoin;

  /**
   * @param {() => void} onChange
   * @param {() => void} onJoin called when one more worker is ready
   */
  constructor(onChange, onJoin) {
    this.#onChange = onChange;
    this.#onJoin = onJoin;
  }

  /** How many workers are ready. */
  get size() {
    return this.#workers.length;
  }

  /** How many jobs hold a lease. */
  get jobCount() {
    return this.#leases.size;
  }

  /** Load Python, or try again. Calls wait until this has worked. */
  start() {
    return this.#start(this.state.phase === "failed");
  }

  /**
   * The longest-serving worker.
   * @param {AbortSignal} signal
   */
  async first(signal) {
    await abortable(this.#draining, signal);
    while (!this.#workers.length) {
      await abortable(new Promise((wake) => this.#waiting.push(() => wake(null))), signal);
    }
    return this.#workers[0];
  }

  /**
   * The least loaded worker, to keep a job until that is released. Of equals it is the
   * longest-serving: a heap never shrinks, so few should grow.
   * @param {number} load the share of a worker that the job takes up
   * @param {AbortSignal} signal
   */
  async lease(load, signal) {
    const first = await this.first(signal);
    const loads = new Map([first, ...this.#workers].map((python) => [python, 0]));
    for (const held of this.#leases) {
      const before = loads.get(held.python);
      if (before !== undefined) loads.set(held.python, before + held.load);
    }
    const [[python]] = [...loads].sort((a, b) => a[1] - b[1]);
    const lease = { python, load };
    this.#leases.add(lease);
    return { python, release: () => this.#leases.delete(lease) };
  }

  /**
   * Starts one more worker, if this much effort repays it and none is starting.
   * @param {number} effort
   */
  grow(effort) {
    if (this.size && !this.#starting.size)
      this.#growTo(Math.min(this.#workersFor(effort), this.size + 1));
  }

  /**
   * The workers for a job of this effort: those that are ready, and those that will be. Others start
   * only after the first, since several that load at once can hang Firefox.
   * @param {number} effort
   * @param {AbortSignal} signal
   * @returns {Promise<Promise<PythonWorker>[]>}
   */
  async acquire(effort, signal) {
    await this.first(signal);
    this.#growTo(this.#workersFor(effort));
    return [...this.#workers.map(async (python) => python), ...this.#starting];
  }

  /** @type {PythonWorker["call"]} a call that keeps no state in the worker */
  async call(name, args, data, signal, file) {
    const python = await this.first(signal);
    return python.call(name, args, data, signal, file).catch((error) => {
      if (error instanceof InterruptedError) return this.call(name, args, data, signal, file);
      throw error;
    });
  }

  /**
   * A call that nobody waits for, on a worker of its own, which aborting it ends at once.
   * @type {PythonWorker["call"]}
   */
  callInBackground(name, args, data, signal, file) {
    return this.#background.call(name, args, data, signal, file);
  }

  /** Get the workers back from a job that was aborted. */
  reclaim() {
    this.#draining = Promise.all(this.#workers.map((python) => python.drain()));
  }

  /** @param {boolean} idle whether there is no job left, so that the extra workers may go */
  setIdle(idle) {
    clearTimeout(this.#idleTimer);
    if (!idle) return;
    this.#most = settings.workers;
    this.#idleTimer = self.setTimeout(() => {
      for (const python of this.#workers.slice(1)) python.stop();
    }, settings.idleWorkerMs);
  }

  /** @param {number} effort */
  #workersFor(effort) {
    return Math.min(this.#most, 1 + Math.floor(effort / settings.effortPerWorker));
  }

  /** @param {number} wanted workers, counting those that are starting */
  #growTo(wanted) {
    while (this.#runtime && this.size + this.#starting.size < wanted) {
      this.#spawn(this.#runtime).catch(() => {
        this.#most = this.size; // the work goes on with those that there are
      });
    }
  }

  /** @param {boolean} afresh whether to use nothing that was saved or cached */
  async #start(afresh) {
    /** @type {PythonWorker[]} */
    const early = [];
    try {
      if (!this.#runtime) {
        this.#report({ phase: "downloading", done: 0 });
        this.#runtime = await downloadRuntime(
          (done, total) => this.#report({ done, total }),
          (script) => early.push(new PythonWorker(script)),
          afresh,
        );
      }
      const runtime = this.#runtime;
      this.#report({ phase: "starting" });
      await this.#spawn(runtime, early[0]);
      this.#report({ phase: "ready" });
      setTimeout(() => this.#completeSnapshot(runtime).catch(() => {}), SNAPSHOT_PAUSE_MS);
    } catch (error) {
      early[0]?.stop();
      const fromSnapshot = this.#runtime && "read" in this.#runtime.from;
      this.#runtime = null;
      if (fromSnapshot) await this.#start(true);
      else this.#report({ phase: "failed", message: messageOf(error) });
    }
  }

  /**
   * Makes and saves a snapshot with our package imported, so that later workers and the next visit
   * start sooner. Nothing waits for it.
   * @param {import("./runtime.js").Runtime} runtime
   */
  async #completeSnapshot(runtime) {
    await Promise.allSettled(this.#starting);
    const { module, script, from } = runtime;
    if (!("read" in from) || from.complete) return;
    const snapshot = await new PythonWorker(script, "snapshot").complete(module, from);
    runtime.from = snapshot;
    await saveSnapshot(snapshot);
  }

  /**
   * Starts a worker, after those that are already starting, and adds it to the pool.
   * @param {import("./runtime.js").Runtime} runtime
   * @param {PythonWorker} [loaded] a worker that has its script already
   */
  #spawn(runtime, loaded) {
    const started = Promise.allSettled(this.#starting)
      .then(async () => {
        const python = loaded ?? new PythonWorker(runtime.script);
        const snapshot = await python.start(runtime);
        if ("wheel" in runtime.from) runtime.from = snapshot;
        python.ended.addEventListener("abort", () => this.#lose(python));
        this.#workers.push(python);
        for (const wake of this.#waiting.splice(0)) wake();
        return python;
      })
      .finally(() => this.#starting.delete(started));
    this.#starting.add(started);
    started.then(this.#onJoin, () => {});
    return started;
  }

  async #startBackground() {
    await this.first(NEVER_ABORTED);
    await Promise.allSettled(this.#starting);
    if (!this.#runtime) throw new InterruptedError();
    const python = new PythonWorker(this.#runtime.script, "background");
    await python.start(this.#runtime);
    return python;
  }

  /**
   * Forgets a worker that has ended, and starts another if it was the last.
   * @param {PythonWorker} python
   */
  #lose(python) {
    this.#workers = this.#workers.filter((other) => other !== python);
    if (!this.#workers.length) this.start();
  }

  /** @param {Partial<import("../../types/session.js").RuntimeState>} change */
  #report(change) {
    this.state = { ...this.state, ...change };
    this.#onChange();
  }
}
