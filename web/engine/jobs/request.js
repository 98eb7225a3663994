// Carries out one request on one input: runs the job, stores its output, and offers the coded file
// for inspection.

import { UserError } from "../errors.js";
import { childController } from "../signals.js";
import { OutputWriter } from "../storage/output.js";
import { checkReadable } from "./input.js";
import { inspectorOf } from "./inspector.js";
import { runJob } from "./job.js";
import { WORTHWHILE } from "./worthwhile.js";

/**
 * @typedef {object} Resources
 * @property {import("../workers/pool.js").Pool} pool
 * @property {Promise<import("../storage/tab-folder.js").TabFolder | null>} folder
 *
 * @typedef {object} JobListener
 * @property {(progress: import("../../types/session.js").Progress) => void} onProgress
 * @property {(effort: number) => void} [onEffort] told what the job costs, when it starts
 * @property {(inspectable: import("../../types/session.js").Inspectable) => void} [onInspectable]
 */

/**
 * @param {Resources} resources
 * @param {import("./input.js").Input} input
 * @param {import("../../types/session.js").JobRequest} request
 * @param {JobListener} listener
 * @param {AbortSignal} signal
 * @returns {Promise<import("./job.js").Ending & { result?: import("../../types/session.js").Result }>}
 */
export async function runRequest(
  { pool, folder },
  input,
  request,
  { onProgress, onEffort, onInspectable },
  signal,
) {
  const writer = new OutputWriter(await folder);
  const stop = childController(signal);
  /** @type {import("./job.js").Start} */
  let start = { doing: "", total: 0, effort: 0, shared: false, coded: null, show_early: false };
  let began = performance.now();

  /** @param {number} done */
  const report = (done) => {
    const seconds = (performance.now() - began) / 1000;
    onProgress({ doing: start.doing, done, total: start.total, seconds });
  };

  /** @param {import("../storage/content.js").Content} file */
  const offerInspection = (file) => {
    if (!start.coded) return;
    const subject = subjectOf(start.coded, file, input);
    onInspectable?.({ subject, inspector: inspectorOf(pool, subject) });
  };

  const hooks = {
    /** @param {import("./job.js").Start} started */
    onStart(started) {
      [start, began] = [started, performance.now()];
      report(0);
      onEffort?.(start.effort);
      if (start.show_early) offerInspection(input.content);
    },
    /** @param {Uint8Array<ArrayBuffer>} bytes */
    write(bytes) {
      writer.checkLimit(writer.size + bytes.length, "The result");
      return writer.write(bytes);
    },
    onProgress: report,
  };

  try {
    const task = { ...input.facts, ...request, limit: writer.limit, worthwhile: WORTHWHILE };
    const ending = await runJob(pool, input, task, hooks, stop);
    const { outcome } = ending;
    const output = outcome?.name ? await writer.finish() : null;
    signal.throwIfAborted();
    if (!output) await writer.discard();
    if (!outcome) return ending;
    if (!start.show_early)
      offerInspection(start.coded?.of === "output" && output ? output.content : input.content);
    return { result: { ...outcome, output, seconds: (performance.now() - began) / 1000 } };
  } catch (error) {
    await writer.discard();
    if (!(error instanceof UserError)) throw error;
    if (error.kind === "OverLimitError") throw writer.tooLarge(error.message.slice(0, -1));
    if (error.kind === "UnreadableError") await checkReadable(input.entries);
    // What could be read of a damaged file is still worth a look.
    else if (error.kind && start.coded?.of === "input" && !start.show_early)
      offerInspection(input.content);
    throw error;
  } finally {
    stop.abort();
  }
}

/**
 * The file to inspect, from the job's account of it.
 * @param {import("./job.js").Coded} coded
 * @param {import("../storage/content.js").Content} file
 * @param {import("./input.js").Input} input
 * @returns {import("../../types/inspection.js").CodedFile}
 */
function subjectOf({ of, name, format, alphabet, media_type, half, codes }, file, { entries }) {
  return {
    name,
    file: (of === "input" && half !== null && entries[half].content) || file,
    format,
    alphabet,
    mediaType: media_type,
    codes: Uint8Array.from(codes, (char) => char.charCodeAt(0)),
  };
}
