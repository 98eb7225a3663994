// Runs a job on the workers. A job is a Python generator of steps, which one worker, the coordinator,
// holds and hands out in order. A step is output, or a work item that any worker turns into output.

import { abortable, NEVER_ABORTED } from "../signals.js";
import { NO_BYTES, transferred } from "../workers/python.js";
import { loadOf } from "./admission.js";
import { attachments } from "./input.js";
import { Scheduler } from "./scheduler.js";

/**
 * @typedef {{ length: number, call: string, arguments: object, done: number | null }} Step
 * @typedef {{ of: "input" | "output", name: string, format: string, alphabet: string, media_type: string, half: number | null, codes: string }} Coded
 * @typedef {{ doing: string, total: number, effort: number, shared: boolean, coded: Coded | null, show_early: boolean }} Start
 * @typedef {{ outcome?: import("../../types/session.js").Outcome, wanted?: string, instead?: import("../../types/session.js").JobRequest }} Ending
 * @typedef {{ start: Start | null, steps: Step[], waiting: boolean, ending: Ending | null }} Advance
 */

// For each worker. Together they keep it fed while the next steps are asked for, and bound memory.
// Jobs that run side by side divide them.
const STEPS_AHEAD = 4;
const STEPS_ASKED = 2;

let nextJob = 0;

/**
 * @param {import("../workers/pool.js").Pool} pool
 * @param {import("./input.js").Input} input
 * @param {object} request
 * @param {object} hooks
 * @param {(start: Start) => void} hooks.onStart
 * @param {(bytes: Uint8Array<ArrayBuffer>) => Promise<void>} hooks.write
 * @param {(done: number) => void} hooks.onProgress
 * @param {AbortController} stop aborted here when a step fails, which stops the others
 * @returns {Promise<Ending>}
 */
export async function runJob(pool, input, request, { onStart, write, onProgress }, stop) {
  const { signal } = stop;
  const job = nextJob++;
  const [whole, file] = attachments(input);
  const { python: coordinator, release } = await pool.lease(loadOf(input.content.size), signal);
  let scheduler = new Scheduler([Promise.resolve(coordinator)]);
  /** @type {Promise<void>[]} */
  const deliveries = [];
  /** @type {unknown[]} */
  const reports = [];

  /**
   * @param {Step} step
   * @param {Uint8Array<ArrayBuffer>} bytes
   */
  function take({ call, arguments: args, done }, bytes) {
    const made = call
      ? scheduler.run((python) => python.call(call, args, transferred(bytes), signal))
      : { value: null, bytes };
    const delivery = Promise.all([made, deliveries.at(-1)]).then(async ([answer]) => {
      signal.throwIfAborted();
      if (call) reports.push(answer.value);
      if (answer.bytes.length) await write(answer.bytes);
      if (done !== null) onProgress(done);
    });
    delivery.catch((error) => stop.abort(error));
    deliveries.push(delivery);
  }

  try {
    let asked = coordinator.call("jobs.begin", { job, request }, whole, signal, file);
    for (;;) {
      /** @type {import("../workers/python.js").Answer<Advance>} */
      const { value, bytes } = await asked;
      if (value.start) onStart(value.start);
      if (value.start?.shared)
        scheduler = new Scheduler(await pool.acquire(value.start.effort, signal));
      let at = 0;
      for (const step of value.steps) {
        take(step, bytes.slice(at, at + step.length));
        at += step.length;
      }

      const workers = Math.ceil(scheduler.size / pool.jobCount);
      const ahead = value.waiting || value.ending ? 0 : STEPS_AHEAD * workers;
      while (deliveries.length > ahead) {
        await abortable(deliveries[0], signal);
        deliveries.shift();
      }
      if (value.ending) return value.ending;
      const args = { job, reports: reports.splice(0), wanted: STEPS_ASKED * workers };
      asked = coordinator.call("jobs.advance", args, NO_BYTES, signal, file);
    }
  } catch (error) {
    stop.abort(error);
    coordinator.call("jobs.drop", { job }, NO_BYTES, NEVER_ABORTED).catch(() => {});
    throw error;
  } finally {
    release();
  }
}
