// Why a result came out as it did, in a sentence.

import { bits, bytes, counted, number } from "./wording.js";

/** @typedef {import("../types.js").Block} Block */

/** @param {number} count */
const wholeBytes = (count) => Math.ceil(count / 8);

/**
 * @param {Block[]} blocks
 * @param {(block: Block) => number} of
 */
export const total = (blocks, of) => blocks.reduce((sum, block) => sum + of(block), 0);

/**
 * Why a compressed file is no smaller, or "" if it is.
 * @param {import("../types.js").Result} result
 */
export function whyItGrew({ original, packed, parts, blocks }) {
  if (packed.size < original.size) return "";
  const lead = packed.size > original.size ? "It grew because" : "It did not shrink because";
  if (!blocks.length) return `${lead} even an empty file needs a header that says what it is.`;
  const rest = bytes(packed.size - wholeBytes(parts.payload));
  if (blocks.every((block) => block.kind === "stored")) {
    return `${lead} ${whyStored(blocks)} The header and checksum add ${rest}.`;
  }
  if (blocks.every((block) => block.kind === "run")) {
    return `${lead} it is too short: one repeated byte needs no codes, but the header and checksum take ${rest}.`;
  }
  const extras = parts.tables ? "header, code table and checks" : "header and checksum";
  const codes = `The codes take ${bits(parts.payload)} in place of ${number(8 * original.size)}`;
  return `${lead} the savings do not cover the fixed costs. ${codes}, but the file’s ${extras} add ${rest}.`;
}

/**
 * To follow "because".
 * @param {Block[]} blocks
 */
export function whyStored(blocks) {
  const size = total(blocks, (block) => block.size);
  const codes = total(blocks, (block) => block.measures?.payload_bits ?? 0);
  const table = total(blocks, (block) => block.coded_bits) - codes;
  const cause =
    codes > 0.97 * 8 * size
      ? "its bytes are all about equally common, as in data that is already compressed"
      : "the code table would cost more than the codes save";
  const cost = `Codes would have taken ${bits(codes)} and their table ${number(table)} more, against ${number(8 * size)} as it is`;
  return `${cause}. ${cost}, so it was stored unchanged.`;
}

/**
 * What is unusual about the tree of this block, or "".
 * @param {Block} block
 * @param {import("../types.js").Detail} detail
 */
export function aboutBlock(block, detail) {
  const { payload_bits: codes } = detail.measures;
  if (block.kind === "stored") {
    const why = block.coded_bits
      ? `, because ${whyStored([block])}`
      : `. Its codes would have taken ${bits(codes)}, and their table more.`;
    return `This tree is not in the file${why}`;
  }
  if (block.kind === "run")
    return "There is only one symbol, so it needs no bits: the file just says which byte, and how many times.";
  if (block.kind === "fixed") {
    return `This is part of gzip’s built-in tree, which needs no table. It takes ${bits(codes)} here; a tree made for this data would have taken ${number(block.coded_bits)} with its table.`;
  }
  return detail.size < block.size
    ? `The counts are those of the first ${counted(detail.size, "byte")}.`
    : "";
}
