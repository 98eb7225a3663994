// Limits and thresholds. Tests and benchmarks override them in `huffleafSettings`, so that small
// files take the same paths as large ones.

export const KiB = 1024;
export const MiB = 1024 * KiB;
const GiB = 1024 * MiB;

const { hardwareConcurrency = 2, deviceMemory = 4 } =
  /** @type {{ hardwareConcurrency?: number, deviceMemory?: number }} */ (navigator);

const defaults = {
  /** The largest input, and the largest result. */
  sizeLimit: 16 * GiB,
  /** The same, and for all results together, where the browser gives no storage. */
  memoryLimit: 256 * MiB,
  fileCountLimit: 20_000,
  /** A result stays in memory up to this size, while all such results together stay small. */
  smallResult: MiB,
  smallResultsTotal: 32 * MiB,
  /** A result up to this size is kept when another preset is chosen. */
  keptResult: 32 * MiB,
  /** Leaving asks first if results that took this long together have not been saved. */
  longWorkSeconds: 3,
  /** Two workers for each GiB of device memory leave each well over its 256 MB. */
  workers: Math.max(1, Math.min(hardwareConcurrency, Math.floor(deviceMemory * 2), 8)),
  /** Each further worker needs this much effort to repay its start, in bytes of plain coding. */
  effortPerWorker: 16 * MiB,
  /**
   * Files run side by side while they are no larger than this together. A job that holds its whole
   * input needs up to ten times its size, so this keeps them to an eighth of the device's memory.
   */
  inputAtOnce: deviceMemory * 12 * MiB,
  idleWorkerMs: 60_000,
  /** How long a cancelled call may go on before its worker is ended. */
  cancelGraceMs: 500,
  /** How long after a keystroke work on typed text begins. */
  typingPauseMs: 150,
  stallMs: 30_000,
  /** An input up to this size is read at once, and goes to Python whole. */
  smallInput: 256 * KiB,
  /** Work on an input up to this size is over in a moment, so nothing need make way for it. */
  quickInput: 32 * KiB,
};

/** @type {typeof defaults} */
export const settings = { ...defaults, ...Reflect.get(globalThis, "huffleafSettings") };

/**
 * A limit as text, such as "16 GiB".
 * @param {number} limit in bytes: a whole number of KiB, MiB or GiB
 */
export function limitText(limit) {
  const power = Math.min(Math.floor(Math.log2(limit) / 10), 3);
  return `${Math.round(limit / 1024 ** power)} ${["B", "KiB", "MiB", "GiB"][power]}`;
}
