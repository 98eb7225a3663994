// The snapshot that is saved for the next visit. Whatever goes wrong with it, Python starts afresh.

import files from "virtual:runtime";
import { transfer } from "comlink";
import { abortable } from "../signals.js";
import workerUrl from "./worker.js?worker&url";

/** @typedef {import("./snapshot.js").Snapshot} Snapshot */

// Several sites may share an origin.
const HOME = new URL("./", location.href);
const CACHE = `huffleaf-snapshot-${HOME.pathname}`;
const ADDRESS = new URL("snapshot", HOME);
// Pyodide sets itself up by what the browser can do, so a snapshot suits only one version of that.
const BUILD = encodeURIComponent(
  [
    ...Object.values(files).map(({ url }) => url),
    workerUrl.split("/").at(-1),
    navigator.userAgent,
  ].join(),
);
const TIMEOUT_MS = 2000;

/** @param {Uint8Array<ArrayBuffer>} bytes */
const digestOf = async (bytes) =>
  new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join();

/** @returns {Promise<Snapshot | null>} if it is damaged, reading it fails */
export const savedSnapshot = () => find().catch(() => null);

/** @param {Snapshot} snapshot a complete one, which takes the place of any other */
export async function saveSnapshot({ size, read }) {
  const { memory, stdlib, bytecode } = await read();
  const parts = [memory, stdlib, bytecode];
  const body = new Uint8Array(await new Blob(parts).arrayBuffer());
  const lengths = parts.map(({ length }) => length).join();
  const headers = { build: BUILD, size: String(size), lengths, digest: await digestOf(body) };
  await (await caches.open(CACHE)).put(ADDRESS, new Response(body, { headers }));
}

async function find() {
  const response = await abortable(
    caches.match(ADDRESS, { cacheName: CACHE }),
    AbortSignal.timeout(TIMEOUT_MS),
  );
  if (response?.headers.get("build") !== BUILD) return null;
  const { headers } = response;
  /** @type {Promise<Blob> | undefined} */
  let blob;
  const read = async () => {
    blob ??= response.blob();
    return partsOf(await blob, headers);
  };
  return { complete: true, size: Number(headers.get("size")), read };
}

/**
 * The parts, read anew for one worker and marked to be moved there. Copying them takes longer.
 * @param {Blob} blob
 * @param {Headers} headers
 */
async function partsOf(blob, headers) {
  const body = new Uint8Array(await blob.arrayBuffer());
  if (headers.get("digest") !== (await digestOf(body)))
    throw new Error("The saved snapshot is damaged.");
  const [first, second] = String(headers.get("lengths")).split(",").map(Number);
  const parts = {
    memory: body.subarray(0, first),
    stdlib: body.subarray(first, first + second),
    bytecode: body.subarray(first + second),
  };
  return transfer(parts, [body.buffer]);
}
