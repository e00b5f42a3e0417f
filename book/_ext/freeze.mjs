// node freeze.mjs PYODIDE_FOLDER OUTPUT SOURCE...: import mplib in Pyodide, and save the memory.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import zlib from "node:zlib";

const [folder, output, ...sources] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(path.join(folder, "pyodide.mjs")));
process.argv[1] = "python"; // or this machine's path would be frozen in
const pyodide = await loadPyodide({ indexURL: folder, _makeSnapshot: true });
for (const source of sources) {
  pyodide.FS.mkdirTree(`/book/${path.posix.dirname(source)}`);
  pyodide.FS.writeFile(`/book/${source}`, fs.readFileSync(source));
}
// Pages with panels do not fetch the standard library, so all that a panel imports is loaded here.
pyodide.runPython(`
import sys
sys.path.append("/book")
import encodings.cp1252, encodings.utf_16, encodings.utf_16_be, encodings.utf_16_le, encodings.utf_32
import mplib.views.hosts.browser
for panel in mplib.views.panels.PANELS.values():
    for texts in ({}, *panel.presets.values()):
        panel.respond(texts)
`);
fs.writeFileSync(output, zlib.gzipSync(pyodide.makeMemorySnapshot()));
