// A job's input: what was chosen as one run of bytes, with what lies where in it.

import { UserError } from "../errors.js";
import { settings } from "../settings.js";
import { contentOf, joined, read } from "../storage/content.js";
import { NO_BYTES } from "../workers/python.js";
import { createYielder } from "./yield-to-main.js";

/**
 * @typedef {import("../storage/content.js").Content} Content
 * @typedef {{ path: string, content: Content | null, modified: number[] }} Entry no content: a folder
 *
 * @typedef {object} Input
 * @property {object} facts the fields of Python's request that describe it
 * @property {Content} content
 * @property {Uint8Array<ArrayBuffer> | null} bytes all of it, if it is small
 * @property {Entry[]} entries
 */

const FILES_IN_A_BLOB = 200;

/**
 * Each folder's entries and their joined content. They take seconds to gather from many files, and
 * hold the time of gathering, which must be the same in every archive of that folder.
 * @type {WeakMap<object, ReturnType<typeof gather>>}
 */
const gathered = new WeakMap();

/**
 * The input for a file, a pair of files or a folder.
 * @param {import("../../types/session.js").Chosen} chosen
 * @param {File | null} partner
 * @returns {Promise<Input>}
 */
export async function inputOf(chosen, partner) {
  if (!(chosen instanceof File)) return inputOfFolder(chosen);
  const entries = [chosen, ...(partner ? [partner] : [])].map((file) => entryOf(file.name, file));
  const facts = {
    name: chosen.name,
    modified: entries[0].modified,
    partner: partner && [partner.name, partner.size],
  };
  return complete(facts, entries);
}

/**
 * The input for a file that exists only as a job's output.
 * @param {string} name
 * @param {Content} content
 */
export const inputOfContent = (name, content) => complete({ name }, [], content);

/**
 * The input for a folder.
 * @param {import("../../types/session.js").Folder} folder
 */
async function inputOfFolder(folder) {
  const gathering = gathered.get(folder) ?? gather(folder.entries);
  gathered.set(folder, gathering);
  const { entries, content } = await gathering;
  return inputOfEntries(folder.name, entries, content);
}

/**
 * A folder's entries, and their content as a few Blobs, which are quicker than thousands both to
 * send and to read. Making just one would hold up the browser, and with it the page.
 * @param {import("../../types/session.js").Folder["entries"]} found
 */
async function gather(found) {
  const now = Date.now();
  const yieldToMain = createYielder();
  const [entries, contents] = [/** @type {Entry[]} */ ([]), /** @type {Content[]} */ ([])];
  for (let at = 0; at < found.length; at += FILES_IN_A_BLOB) {
    const some = found.slice(at, at + FILES_IN_A_BLOB);
    for (const { path, file } of some) {
      entries.push(entryOf(path, file, now));
      await yieldToMain(); // the browser asks the disk about each file
    }
    contents.push(contentOf(new Blob(some.flatMap(({ file }) => file ?? []))));
  }
  return { entries, content: joined(contents) };
}

/**
 * The input for files that go into one archive.
 * @param {string} name
 * @param {Entry[]} entries
 * @param {Content} [content] theirs, if it has been joined already
 */
export function inputOfEntries(name, entries, content) {
  const listed = entries.map(({ path, content, modified }) => [
    path.toWellFormed(),
    content?.size ?? null,
    modified,
  ]);
  return complete({ name, entries: listed }, entries, content);
}

/**
 * A file, or with none a folder, as an archive's entry.
 * @param {string} path
 * @param {File | null} file
 * @param {number} [now] the time for a folder, since browsers tell none
 * @returns {Entry}
 */
export function entryOf(path, file, now) {
  return { path, content: file && contentOf(file), modified: timeOf(file?.lastModified ?? now) };
}

/** A time as Python takes it: seconds since 1970, and by how many local time was then ahead. */
export const timeOf = (ms = Date.now()) => [
  Math.floor(ms / 1000),
  Math.round(-60 * new Date(ms).getTimezoneOffset()),
];

/**
 * The input, with its bytes read if it is small. Throws if a file has vanished.
 * @param {object} facts
 * @param {Entry[]} entries
 * @param {Content} [content]
 * @returns {Promise<Input>}
 */
async function complete(
  facts,
  entries,
  content = joined(entries.flatMap((one) => one.content ?? [])),
) {
  // A file that has vanished may report a size of 0, and only reading it tells.
  await checkReadable(entries.filter((entry) => entry.content?.size === 0));
  if (content.size > settings.smallInput) return { facts, content, entries, bytes: null };
  const bytes = await read(content, 0, content.size).catch(async (error) => {
    await checkReadable(entries);
    throw error;
  });
  return { facts, content, entries, bytes };
}

/**
 * The last two arguments of a call about this input. A small one goes along whole, since each read
 * by a worker has a fixed cost.
 * @param {Input} input
 * @returns {[Uint8Array<ArrayBuffer>, Content | undefined]}
 */
export const attachments = ({ bytes, content }) =>
  bytes ? [bytes, undefined] : [NO_BYTES, content];

/**
 * Throws a message that names the first file that can no longer be read.
 * @param {Entry[]} entries
 */
export async function checkReadable(entries) {
  for (const { path, content } of entries) {
    if (!content) continue;
    await read(content, 0, 1).catch((error) => {
      const cause =
        error?.name === "NotFoundError"
          ? "it was moved or deleted after it was chosen"
          : "it changed after it was chosen, or is not readable";
      throw new UserError(`“${path}” could not be read: ${cause}. Choose it again.`);
    });
  }
}
