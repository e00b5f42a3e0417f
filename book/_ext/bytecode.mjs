// Runs bytecode.py in Pyodide, with the folders and the program that the standard input names.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const { folder, mounts, program } = JSON.parse(fs.readFileSync(0, "utf-8"));
const { loadPyodide } = await import(pathToFileURL(path.join(folder, "pyodide.mjs")));
// A fixed seed makes each build give the same bytes. Columns in tracebacks would add a sixth.
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1", PYTHONDONTWRITEBYTECODE: "1" };
const pyodide = await loadPyodide({ indexURL: folder, env });
for (const [name, root] of Object.entries(mounts)) pyodide.mountNodeFS(`/source/${name}`, root);
pyodide.runPython(`import sys; sys.path.append("/source")\n${program}`);
pyodide.runPython(fs.readFileSync(new URL("bytecode.py", import.meta.url), "utf-8"));
