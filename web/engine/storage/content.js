// Content: bytes kept outside Python's memory, as a plain value that can be sent to a worker.

import { crypt, cryptNow } from "./cipher.js";

/**
 * @typedef {{ size: number, blob: Blob, key: import("./cipher.js").Key }} Encrypted
 * @typedef {Blob | Uint8Array<ArrayBuffer> | Encrypted} Chunk
 * @typedef {{ size: number, chunks: Chunk[] }} Content only this folder looks at more than its size
 */

const BLOB_PART = 16 << 20;

/** @param {Chunk} chunk */
const sizeOf = (chunk) => (chunk instanceof Uint8Array ? chunk.length : chunk.size);

/**
 * @param {Chunk} chunk bytes are not copied, so they must not be changed or handed over later
 * @returns {Content}
 */
export const contentOf = (chunk) => ({ size: sizeOf(chunk), chunks: [chunk] });

/**
 * The contents one after another. Nothing is read or copied.
 * @param {Content[]} contents
 * @returns {Content}
 */
export const joined = (contents) => ({
  size: contents.reduce((sum, { size }) => sum + size, 0),
  chunks: contents.flatMap(({ chunks }) => chunks),
});

/**
 * A range of the content.
 * @param {Content} content
 * @param {number} start
 * @param {number} end may lie past the content's end
 * @returns {Promise<Uint8Array<ArrayBuffer>>} a copy, which may be handed over
 */
export async function read(content, start, end) {
  const reads = spansOf(content, start, end).map(async ({ chunk, from, to }) => {
    if (chunk instanceof Uint8Array) return chunk.slice(from, to);
    if (chunk instanceof Blob) return readBlob(chunk, from, to);
    return crypt(chunk.key, from, await readBlob(chunk.blob, from, to));
  });
  return concatenated(await Promise.all(reads));
}

/**
 * A synchronous `read`, for Python, which cannot wait. Only a worker may call it.
 * @param {Content} content
 * @param {number} start
 * @param {number} end
 */
export function readNow(content, start, end) {
  const reads = spansOf(content, start, end).map(({ chunk, from, to }) => {
    if (chunk instanceof Uint8Array) return chunk.subarray(from, to);
    if (chunk instanceof Blob) return readBlobNow(chunk, from, to);
    return cryptNow(chunk.key, from, readBlobNow(chunk.blob, from, to));
  });
  return concatenated(reads);
}

/**
 * The content as a plain Blob, for what takes nothing else, such as an <img>. A browser short of
 * memory may move a Blob to disk unencrypted, so make few, and let go of them soon.
 * @param {Content} content
 * @param {string} type
 */
export async function blobOf(content, type) {
  const parts = [];
  for (let at = 0; at < content.size; at += BLOB_PART) {
    const part = new Blob([await read(content, at, at + BLOB_PART)]);
    // Only reading tells whether the browser had room for it, and waits until it has.
    await readBlob(part, 0, 1);
    parts.push(part);
  }
  return new Blob(parts, { type });
}

/**
 * The chunks that a range touches, each with its share of the range.
 * @param {Content} content
 * @param {number} start
 * @param {number} end
 */
function spansOf({ chunks }, start, end) {
  const spans = [];
  let at = 0;
  for (const chunk of chunks) {
    if (at > end) break;
    const size = sizeOf(chunk);
    const [from, to] = [Math.max(start - at, 0), Math.min(end - at, size)];
    if (from < to || (!size && at >= start)) spans.push({ chunk, from, to });
    at += size;
  }
  return spans;
}

/**
 * @param {Blob} blob
 * @param {number} from
 * @param {number} to
 */
async function readBlob(blob, from, to) {
  // A file that has vanished may report a size of 0, and only reading it whole tells.
  // A slice also takes as long to make as a small file to read.
  const range = to - from === blob.size ? blob : blob.slice(from, to);
  const bytes = new Uint8Array(await range.arrayBuffer());
  if (bytes.length !== to - from) throw new Error("short read");
  return bytes;
}

/**
 * @param {Blob} blob
 * @param {number} from
 * @param {number} to
 * @returns {Uint8Array<ArrayBuffer>}
 */
function readBlobNow(blob, from, to) {
  // @ts-expect-error: the DOM's types leave out what only workers have
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(from, to)));
}

/** @param {Uint8Array<ArrayBuffer>[]} parts */
function concatenated(parts) {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
