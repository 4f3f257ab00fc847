// node in_pyodide.mjs PYODIDE_FOLDER STANDARD_LIBRARY JOB_FOLDER TASK
// Calls TASK of in_pyodide.py, with JOB_FOLDER as the working folder.
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, stdLibURL, job, task] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
// Left to find its own folder, Pyodide reads a stack trace, and misreads a path with parentheses.
const indexURL = folder + sep;
// A fixed hash seed makes the same source compile to the same bytes, and so keep its address.
// Tracebacks keep their line numbers; the columns would only add to the download.
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ indexURL, stdLibURL, env }).catch((error) => {
  console.error(String(error));
  process.exit(1);
});
pyodide.mountNodeFS("/job", job);
pyodide.runPython(`
import os, sys
at_start = sorted(sys.modules)
os.chdir("/job")
import in_pyodide
in_pyodide.${task}(at_start)
`);
