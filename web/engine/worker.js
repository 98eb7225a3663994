// The far side of the thread boundary. It is handed the whole runtime, and never uses the network.

import { expose, transfer } from "comlink";
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { installHuffleaf } from "./install.js";

const HOME = `${location.origin}/runtime/`;
// Pyodide's own lock file lists packages that we do not ship.
const LOCK_FILE = { info, packages: {} };

/** @type {import("./install.js").Bridge} */
let bridge;

/**
 * Answer Pyodide's two downloads from memory. It only logs a failure to instantiate, and would
 * then wait for ever, so the promise returned here rejects in that case.
 * @param {import("./runtime.js").Runtime} runtime
 * @returns {Promise<never>}
 */
function serveFromMemory({ wasm, stdlib }) {
  const files = new Map([
    [
      `${HOME}pyodide.asm.wasm`,
      new Response(wasm, { headers: { "Content-Type": "application/wasm" } }),
    ],
    [`${HOME}python_stdlib.zip`, new Response(stdlib)],
  ]);
  self.fetch = async (url) => files.get(String(url)) ?? Response.error();
  const instantiate = WebAssembly.instantiateStreaming;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...args) => {
      const instance = instantiate(...args);
      instance.catch(reject);
      return instance;
    };
  });
}

const api = {
  /**
   * @param {import("./runtime.js").Runtime} runtime
   * @param {string} lock held for as long as this worker lives
   */
  async start(runtime, lock) {
    await new Promise(
      (held) => navigator.locks?.request(lock, () => new Promise(() => held(null))) ?? held(null),
    );
    const pyodide = await Promise.race([
      serveFromMemory(runtime),
      loadPyodide({
        indexURL: HOME,
        packageBaseUrl: HOME,
        lockFileContents: JSON.stringify(LOCK_FILE),
        createPyodideModule,
      }),
    ]);
    bridge = await installHuffleaf(pyodide, runtime);
    Object.assign(self, { pyodide }); // for the browser's console and the benchmarks
  },

  /**
   * @param {string} name
   * @param {string} args
   * @param {Uint8Array} data
   */
  call(name, args, data) {
    const answer = bridge(name, args, data);
    return transfer(answer, [answer[1].buffer]);
  },
};

/** @typedef {typeof api} WorkerApi */
expose(api);
