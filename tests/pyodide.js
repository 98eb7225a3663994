// Runs the Python on standard input inside Pyodide, started as the page starts it.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadPyodide } from "pyodide";
import { installFromDisk, shippedFiles } from "../web/build/runtime.js";
import { ROOT } from "../web/build/setup.js";

// Test tools need modules that the site leaves out. They are offered only once Huffleaf has been
// imported without them, and only where the shipped library has nothing of that name.
const LEND_MISSING_MODULES = `
import os, sys, zipimport

class Lender:
    def find_spec(self, name, path=None, target=None):
        folder = "/".join(name.split(".")[:-1])
        return zipimport.zipimporter(f"/project/node_modules/pyodide/python_stdlib.zip/{folder}").find_spec(name)

sys.meta_path.append(Lender())
sys.path += ["/project/.cache/pyodide-packages", "/project/tests", "/project/tests/bench"]
sys.dont_write_bytecode = True
os.chdir("/project")
`;

const files = shippedFiles();
const pyodide = await loadPyodide({ stdLibURL: files.stdlib, env: { HUFFLEAF_CORPUS: "/corpus" } });
await installFromDisk(pyodide, files);

const corpus = process.env.HUFFLEAF_CORPUS ?? join(ROOT, "../shared/corpus");
for (const [place, root] of Object.entries({ "/project": ROOT, "/corpus": corpus })) {
  if (!existsSync(root)) continue;
  pyodide.FS.mkdir(place);
  pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root }, place);
}
try {
  pyodide.runPython(LEND_MISSING_MODULES);
  pyodide.runPython(readFileSync(0, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
