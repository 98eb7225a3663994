// The plain data that passes between the engine and the views. Names in snake_case come from Python.

/**
 * @typedef {"huf" | "gz" | "tc" | "hzip" | "bj" | "dat"} Format
 * @typedef {"bytes" | "chars" | "words" | "auto"} Alphabet
 * @typedef {{ format: Format, alphabet: Alphabet }} Options
 * @typedef {"compress" | "restore"} Action
 * @typedef {{ name: string, entries: { path: string, file: File | null }[] }} Folder
 * @typedef {File | Folder} Chosen
 * @typedef {{ phase: "downloading" | "starting" | "ready" | "failed", done: number, total: number, message: string }} RuntimeState
 * @typedef {{ done: number, total: number, seconds: number }} Progress
 */

/**
 * @typedef {object} State
 * @property {RuntimeState} runtime
 * @property {Options} options
 * @property {Item[]} files
 * @property {boolean} busy whether any file is waiting or being worked on
 * @property {string} text
 * @property {Item | null} typed
 * @property {boolean} typedIsStale whether `typed` is for an earlier text or earlier options
 * @property {boolean} hasStorage
 * @property {number} sizeLimit
 */

/**
 * @typedef {object} Item
 * @property {number} id
 * @property {Chosen} chosen
 * @property {boolean} alwaysCompress
 * @property {"waiting" | "working" | "done" | "failed" | "cancelled" | "incomplete"} status
 * @property {Action | null} action once it is known
 * @property {Progress | null} progress
 * @property {Result | null} result
 * @property {Inspector | null} inspector
 * @property {string} message why it failed or is incomplete
 * @property {boolean} hopeless whether the fault is in the data, so that trying again cannot help
 * @property {string} wanted the name of the file that would complete it
 */

/**
 * @typedef {object} Result
 * @property {Action} action
 * @property {Format} format
 * @property {Alphabet} alphabet
 * @property {string} name of the download
 * @property {Blob} file the download, which is one of the next two
 * @property {Blob} original
 * @property {Blob} packed
 * @property {Uint8Array} codes the content of codes.dat, for that format
 * @property {File} [partner] the other half, for that format
 * @property {string} url
 * @property {string} note
 * @property {Block[]} blocks
 * @property {Parts} parts
 * @property {() => void} release
 */

/**
 * @typedef {Record<"header" | "tables" | "vocabulary" | "payload" | "padding" | "checksums", number>} Parts in bits
 * @typedef {"stored" | "run" | "bytes" | "vocabulary" | "fixed"} Kind
 * @typedef {{ symbols: number, payload_bits: number, entropy_bits: number }} Measures
 */

/**
 * @typedef {object} Block
 * @property {Kind} kind
 * @property {number} start in the original
 * @property {number} size
 * @property {number} bits in the compressed file
 * @property {number} coded_bits what its own code and table would have taken, if turned down
 * @property {Measures | null} measures
 * @property {number} at with `length` and `index`, where to read it again
 * @property {number} length
 * @property {number} index
 */

/**
 * @typedef {{ label: string, name: string, hex: string, count: number, share: number, code: string, saved: number }} Row
 * @typedef {{ root: number, children: (number | null)[][], weights: number[], leaves: number[] }} Tree leaf n is row n
 * @typedef {{ kind: Kind, size: number, measures: Measures, table: Row[], tree: Tree }} Detail
 * @typedef {{ start: number, byte_offset: number, bit_offset: number, leaves: number[], paths: number[][] }} Window
 * @typedef {{ alphabet: Alphabet, size: number, share: number, estimated: boolean }} Advice
 */

/**
 * @typedef {object} Replay
 * @property {Tree} tree
 * @property {number} skipped
 * @property {number[]} queue
 * @property {{ zero: number, one: number, parent: number, place: number }[]} steps
 * @property {string[]} plain_codes
 * @property {number} plain_bits
 * @property {number} final_bits
 * @property {number} depth
 * @property {number | null} limit
 * @property {boolean} limited
 * @property {"canonical" | "other"} ending
 */

/**
 * @typedef {object} Inspector
 * @property {(block: number, signal: AbortSignal) => Promise<Detail>} detail
 * @property {(block: number, signal: AbortSignal) => Promise<Replay>} replay
 * @property {(block: number, start: number, size: number, signal: AbortSignal) => Promise<Window>} window
 * @property {(block: number, signal: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>} csv
 * @property {(block: number, most: number, signal: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>} bits
 * @property {(signal: AbortSignal) => Promise<{ size: number, estimated: boolean }>} gzipSize
 * @property {(signal: AbortSignal) => Promise<Advice | null>} advice
 */

export {};
