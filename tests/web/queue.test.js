// The queue, on a pool whose workers answer only when a test tells them to.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";

const [KiB, MiB] = [2 ** 10, 2 ** 20];
globalThis.self = globalThis;
globalThis.navigator ??= {};
globalThis.huffleafSettings = { inputAtOnce: 10 * MiB, smallInput: 0 };
const { UserError } = await import("../../web/engine/errors.js");
const { JobQueue } = await import("../../web/engine/jobs/queue.js");
const { abortable } = await import("../../web/engine/signals.js");

const NO_BYTES = new Uint8Array();

/** A queue of files with these sizes, named "0", "1" and so on, that cost `effort` for a byte. */
async function listOf(sizes, { workers, effort = 1 }) {
  const names = new Map();
  const running = new Map();
  const python = {
    async call(name, { job, request }, _data, signal, file) {
      const answer = { start: null, steps: [], waiting: false, ending: null };
      if (name === "jobs.begin") {
        names.set(job, request.name);
        answer.start = { doing: "", total: file.size, effort: file.size * effort };
      } else if (name === "jobs.advance") {
        const ended = new Promise((end, fail) => running.set(names.get(job), { end, fail }));
        answer.ending = await abortable(ended, signal).finally(() =>
          running.delete(names.get(job)),
        );
      }
      return { value: answer, bytes: NO_BYTES };
    },
  };
  const pool = {
    size: workers,
    jobCount: 1,
    effortTold: 0,
    reclaimed: 0,
    lease: async () => ({ python, release() {} }),
    grow(left) {
      pool.effortTold = left;
    },
  };
  const resources = { pool, folder: Promise.resolve(null) };
  const queue = new JobQueue(
    resources,
    () => {},
    () => pool.reclaimed++,
  );
  const files = sizes.map((size, name) => new File([new Uint8Array(size)], String(name)));
  queue.add(files, () => ({ intent: "open", preset: "" }));
  await tick();
  return {
    queue,
    pool,
    running: () => [...running.keys()].sort().join(" "),
    statuses: () => queue.items.map(({ status }) => status).join(" "),
    end(name, ending = { outcome: { name: `${name}.out`, preset: "" } }) {
      running.get(name).end(ending);
      return tick();
    },
    fail(name, message) {
      running.get(name).fail(new UserError(message));
      return tick();
    },
  };
}

const four = Array(4).fill(MiB);

test("results keep the order given, whichever is done first", async () => {
  const list = await listOf(four, { workers: 2 });
  for (const [before, name] of [
    ["0 1", "1"],
    ["0 2", "2"],
    ["0 3", "3"],
    ["0", "0"],
  ]) {
    assert.equal(list.running(), before);
    await list.end(name);
  }
  const names = list.queue.items.map(({ result }) => result.name);
  assert.deepEqual(names, ["0.out", "1.out", "2.out", "3.out"]);
  assert.equal(list.queue.busy, false);
});

test("a file that fails leaves the others running", async () => {
  const list = await listOf(four, { workers: 3 });
  await list.fail("1", "Damaged.");
  assert.equal(list.statuses(), "working failed working working");
  assert.equal(list.queue.items[1].message, "Damaged.");
  for (const name of "023") await list.end(name);
  assert.equal(list.statuses(), "done failed done done");
});

test("Cancel stops every job, keeps what is done, and takes the workers back", async () => {
  const list = await listOf(four, { workers: 2 });
  await list.end("1");
  list.queue.cancel();
  await tick();
  assert.equal(list.statuses(), "cancelled done cancelled cancelled");
  assert.deepEqual([list.running(), list.pool.reclaimed], ["", 1]);
});

test("dismissing one file ends no worker under the others", async () => {
  const list = await listOf(four, { workers: 2 });
  list.queue.remove(({ chosen }) => chosen.name === "0");
  await tick();
  assert.deepEqual([list.running(), list.pool.reclaimed], ["1 2", 0]);
});

test("a request that is made again keeps its turn", async () => {
  const list = await listOf(four, { workers: 1 });
  await list.end("0", { instead: { intent: "compress" } });
  assert.equal(list.running(), "0");
  assert.equal(list.queue.items[0].request.intent, "compress");
});

test("memory bounds what runs at once, and a larger file runs by itself", async () => {
  const list = await listOf([4 * MiB, 4 * MiB, 4 * MiB, 11 * MiB, KiB], { workers: 8 });
  for (const [before, name] of [
    ["0 1", "0"],
    ["1 2", "1"],
    ["2", "2"],
    ["3", "3"],
    ["4", "4"],
  ]) {
    assert.equal(list.running(), before);
    await list.end(name);
  }
  assert.equal(list.pool.effortTold, 0, "another worker would have had nothing to do");
});

test("each worker has several small files at hand, and one that joins gets as many", async () => {
  const list = await listOf(Array(50).fill(KiB), { workers: 1 });
  assert.equal(list.running().split(" ").length, 16);
  list.pool.size++;
  list.queue.run();
  await tick();
  assert.equal(list.running().split(" ").length, 32);
});

test("workers are asked for by what the list costs, and none for a single file", async () => {
  for (const effort of [1, 10]) {
    const { pool } = await listOf(four, { workers: 1, effort });
    assert.equal(Math.floor(pool.effortTold / MiB), 4 * effort);
  }
  assert.equal((await listOf([MiB], { workers: 1, effort: 100 })).pool.effortTold, 0);
});
