// Compress a source, a segment at a time on every worker that the job is worth.

import { NO_BYTES } from "./python.js";
import { relay } from "./relay.js";
import { readSlice } from "./source.js";

// About how much slower than bytes each alphabet is, and so how much sooner more workers repay.
const EFFORT = { bytes: 1, chars: 3, words: 4, auto: 12 };

/**
 * @param {import("./job.js").Job} job
 * @param {import("./source.js").Source} source
 * @param {import("../types.js").Options} options
 */
export async function compress(job, source, options) {
  const { pool, output, signal } = job;
  const { size } = source.blob;
  output.checkLimit(size, "This file");
  const { value: segmentSize } = await pool.call(
    "segment_size",
    { format: options.format },
    NO_BYTES,
    signal,
  );

  /** @param {number} start */
  function readAhead(start) {
    const reading = readSlice(source, start, start + segmentSize);
    reading.catch(() => {}); // reported when its turn comes
    return reading;
  }

  let position = [0, 0]; // the size and CRC-32 of what has been claimed
  /** @type {ReturnType<typeof readSlice> | null} */
  let next = readAhead(0);

  /** @param {import("./python.js").Python} python */
  async function claim(python) {
    if (!next) return null;
    const content = await next;
    const end = position[0] + content.length;
    const args = { position, last: end === size, ...options };
    next = args.last ? null : readAhead(end);
    if (next) position = (await python.call("advance", { position }, content, signal)).value;
    return async () => ({ end, ...(await python.call("pack_segment", args, content, signal)) });
  }

  job.onProgress(0, size);
  await relay(
    await pool.team(size > segmentSize ? size * EFFORT[options.alphabet] : 0, signal),
    claim,
    async ({ end, value, bytes }) => {
      await job.keep(bytes, value, output.size);
      job.onProgress(end, size);
    },
    signal,
  );
}
