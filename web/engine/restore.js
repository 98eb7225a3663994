// Restore a source: `.huf` on every worker that the job is worth, other formats in order on one.

import { Problem } from "./problem.js";
import { handOver, NO_BYTES } from "./python.js";
import { relay } from "./relay.js";
import { KiB, MiB, settings } from "./settings.js";
import { readSlice } from "./source.js";

const WINDOW = MiB + KiB; // room for the largest .huf block
const RESTORED = "The restored file";

/**
 * @param {import("./job.js").Job} job
 * @param {import("./source.js").Source} source
 * @param {import("../types.js").Format} format
 * @param {Uint8Array} codes the content of codes.dat, for that format
 */
export async function restore(job, source, format, codes) {
  job.onProgress(0, source.blob.size);
  const measured = source.blob.size <= settings.measureLimit;
  if (format === "huf") return restoreShared(job, source, measured);
  await restoreInOrder(job, source, format, codes, measured).catch((error) => {
    throw error instanceof Problem && error.kind === "SizeLimitError"
      ? job.output.tooLarge(RESTORED)
      : error;
  });
}

/**
 * @param {import("./job.js").Job} job
 * @param {import("./source.js").Source} source
 * @param {boolean} measured
 */
async function restoreShared(job, source, measured) {
  const { pool, output, signal } = job;
  const { size } = source.blob;
  const tail = await readSlice(source, Math.max(0, size - 16), size);
  const { value: declared } = await pool.call("declared_size", {}, tail, signal);
  output.checkLimit(declared, "The size that this file declares");

  let at = 0;
  let restored = 0;
  /** @type {number[] | null} */
  let place = null;
  let nextWindow = Promise.resolve(await readSlice(source, 0, WINDOW));

  /** @param {import("./python.js").Python} python */
  async function claim(python) {
    if (at === size && !place) return null;
    const start = at;
    const args = { place, measured };
    const window = await nextWindow;
    const ended = at + window.length === size;
    const { value: found } = await python.call("find_blocks", { place, ended }, window, signal);
    at += found.used;
    nextWindow = readSlice(source, at, at + WINDOW);
    nextWindow.catch(() => {}); // reported when its turn comes
    place = found.place;
    restored += found.size;
    output.checkLimit(restored, RESTORED);
    const blocks = window.slice(0, found.used);
    return async () => ({
      start,
      end: start + found.used,
      ...(await python.call("open_blocks", args, handOver(blocks), signal)),
    });
  }

  await relay(
    await pool.team(Math.max(size, declared), signal),
    claim,
    async ({ start, end, value, bytes }) => {
      await job.keep(bytes, value, start);
      job.onProgress(end, size);
    },
    signal,
  );
}

/**
 * @param {import("./job.js").Job} job
 * @param {import("./source.js").Source} source
 * @param {import("../types.js").Format} format
 * @param {Uint8Array} codes
 * @param {boolean} measured
 */
async function restoreInOrder(job, source, format, codes, measured) {
  const { size } = source.blob;
  const python = await job.pool.first(job.signal);
  await python.call("start_restore", { format, max_size: job.output.limit }, codes, job.signal);
  let at = 0;
  let state = { hungry: true, finished: false, used: 0 };
  while (!state.finished) {
    const data = state.hungry ? await readSlice(source, at, at + MiB) : NO_BYTES;
    at += data.length;
    const { value, bytes } = await python.call(
      "continue_restore",
      { ended: at === size, measured },
      data,
      job.signal,
    );
    state = value;
    await job.keep(bytes, value.report, 0);
    job.onProgress(state.used, size);
  }
}
