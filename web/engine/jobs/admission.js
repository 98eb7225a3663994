// How many jobs may run side by side, and how much work a list still holds. Effort is counted in
// bytes of the plainest coding, as Python counts it.

import { KiB, settings } from "../settings.js";

/** @typedef {{ size: number, effort: number }} Demand a job's input, and what it is known to cost */

const QUICK_AT_ONCE = 16; // on each worker, so that it never waits for the next file to be read
const FILE_EFFORT = 32 * KiB; // what a file costs however small it is

/**
 * The share of a worker that a job takes up: all of it, unless the job is over in a moment.
 * @param {number} size of its input
 */
export const loadOf = (size) => (size <= settings.quickInput ? 1 / QUICK_AT_ONCE : 1);

/**
 * What is lacking for one more job to run beside these, or null if it may start. A job by itself
 * always may.
 * @param {number} size of its input
 * @param {Demand[]} running
 * @param {number} workers how many are ready
 * @returns {"memory" | "worker" | null}
 */
export function shortageFor(size, running, workers) {
  if (!running.length) return null;
  const sizes = [size, ...running.map((job) => job.size)];
  if (sum(sizes) > settings.inputAtOnce) return "memory";
  return sum(sizes.map(loadOf)) > Math.max(workers, 1) ? "worker" : null;
}

/**
 * A guess at the effort that a list still holds. Only Python knows what a file costs, once it has
 * opened it, so each that waits is taken to be like the dearest that runs.
 * @param {Demand[]} running
 * @param {number} waiting how many files
 */
export function effortLeft(running, waiting) {
  const efforts = running.map(({ size, effort }) => Math.max(size, effort) + FILE_EFFORT);
  return sum(efforts) + waiting * Math.max(0, ...efforts);
}

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);
