// Readies a fresh Pyodide. The page's worker, the build and the tests all start it this way.

/** @typedef {(name: string, args: string, data: Uint8Array, fileSize: number) => [string, Uint8Array<ArrayBuffer>]} Bridge */

/** The build adds this to the wheel: the package as bytecode, in one file that Python imports from. */
export const BYTECODE = "huffleaf-bytecode.pyz";

// What start-up makes is kept for good, so the collector need never look at it.
// to_js copies the answer out of the heap, so JavaScript is left with no proxy and no view.
const GLUE = `
import gc, site, sys
gc.disable()
sys.path.insert(0, site.getsitepackages()[0] + "/${BYTECODE}")
from huffleaf import bridge
from pyodide.ffi import to_js
gc.freeze()
gc.enable()
def call(name, arguments, data, file_size):
    return to_js(bridge.call(name, arguments, data.to_bytes(), int(file_size), read))
def read(start, end):
    from js import readFile
    piece = readFile(start, end)
    return None if piece is None else piece.to_bytes()
`;

/**
 * @param {import("pyodide").PyodideAPI} pyodide
 * @param {{ micropip: Uint8Array, wheel: Uint8Array, wheelName: string }} files
 */
export async function installHuffleaf(pyodide, { micropip, wheel, wheelName }) {
  pyodide.FS.writeFile("/tmp/micropip.whl", micropip);
  pyodide.FS.writeFile(`/tmp/${wheelName}`, wheel);
  await pyodide.runPythonAsync(`
import gc, sys
gc.disable()
sys.path.append("/tmp/micropip.whl")
import micropip
await micropip.install(${JSON.stringify(`emfs:/tmp/${wheelName}`)}, deps=False)
`);
  importHuffleaf(pyodide);
}

/** @param {import("pyodide").PyodideAPI} pyodide */
export function importHuffleaf(pyodide) {
  pyodide.runPython(GLUE);
}

/**
 * Imports now what the first calls would.
 * @param {import("pyodide").PyodideAPI} pyodide
 */
export function importBridgeModules(pyodide) {
  pyodide.runPython(`
import importlib, pkgutil
from huffleaf import jobs
for package in bridge, jobs:
    for module in pkgutil.iter_modules(package.__path__):
        importlib.import_module(f"{package.__name__}.{module.name}")
gc.collect()
gc.freeze()
`);
}

/**
 * @param {import("pyodide").PyodideAPI} pyodide
 * @returns {Bridge}
 */
export const bridgeOf = (pyodide) => pyodide.globals.get("call");
