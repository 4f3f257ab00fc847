// Makes the pieces of kept.js. It starts a Python of its own from the offline copy, imports what
// needs no page, and keeps that Python's memory. Nothing of the user's is within its reach.
import { bytes } from "./download.js";
import { giveWay } from "./giving-way.js";
import { keptPieces } from "./kept.js";
import { filesOf, packOf } from "./pack.js";
import { startLab, takeOn } from "./start-pyodide.js";
import { XzReadableStream } from "./xz-decompress.js";

const BLOCK = 4096;
const SETTLE = `
import gc, json, sys
gc.collect()
gc.freeze()
json.dumps([getattr(module, "__file__", None) for module in sys.modules.values()])`;

/** Memory as files named for where they begin, with the blocks of zeros between them left out. */
function withoutZeros(memory) {
  const words = new Uint32Array(memory.buffer, memory.byteOffset, memory.length / 4);
  const isBlank = (at) => !words.subarray(at / 4, (at + BLOCK) / 4).some((word) => word !== 0);
  const runs = [];
  for (let at = 0, from = 0; at < memory.length + BLOCK; at += BLOCK) {
    if (!isBlank(at)) continue;
    if (at > from) runs.push([from, memory.subarray(from, at)]);
    from = at + BLOCK;
  }
  return [...runs, [memory.length, new Uint8Array()]];
}

/** Import what the builder has listed, and return the paths of all the modules that are in memory. */
async function importAll(pyodide) {
  const run = (code) => pyodide.runPython(code, { globals: pyodide.toPy({}) });
  for (const name of JSON.parse(pyodide.FS.readFile("/lab/snapshot.json", { encoding: "utf8" }))) {
    await giveWay();
    run(`import ${name}`);
  }
  return new Set(JSON.parse(run(SETTLE)));
}

async function make({ place, runtime, lock, parts, wasm, device, mostMemory }) {
  takeOn(device);
  const unpacked = async (name) => {
    const file = await caches.match(place.home + parts[name].url, { cacheName: place.cacheName, ignoreSearch: true });
    const paced = new TransformStream({ transform: (chunk, output) => giveWay().then(() => output.enqueue(chunk)) });
    return bytes(new XzReadableStream(file.body).pipeThrough(paced));
  };
  const kept = keptPieces(place);
  const keep = (name, blob) => giveWay().then(() => kept.write(name, blob));
  await kept.clear();
  try {
    for (const name of ["wasm", "library-later", "lab-later"]) await keep(name, new Blob([await unpacked(name)]));
    const packs = [await unpacked("library-start"), await unpacked("lab-start")];
    const loaded = await Promise.all([import(`${runtime}pyodide.mjs`), import(`${runtime}pyodide.asm.mjs`), wasm]);
    await giveWay();
    const pyodide = await startLab(loaded, lock, ...packs, { _makeSnapshot: true });
    const imported = await importAll(pyodide);
    await keep("files", packOf(packs.flatMap(filesOf).filter(([path]) => !imported.has(path))));
    if (pyodide._module.HEAPU8.length > mostMemory) await kept.condemn("memory");
    else await keep("memory", packOf(withoutZeros(pyodide.makeMemorySnapshot())));
  } catch (error) {
    await kept.clear(); // storage is full, most likely, and the user's work has more right to it
    throw error;
  }
}

onmessage = ({ data }) => make(data).then(() => postMessage(null), (error) => postMessage(String(error)));
