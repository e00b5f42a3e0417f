// Starts Pyodide from files that the page has fetched, and passes calls to mplib.views.hosts.browser.
const PATIENCE = 120_000; // Pyodide does not say so if its WebAssembly cannot be instantiated
let pyodide, call;

const methods = {
  async start(id, blobs, lock) {
    const at = (name) => URL.createObjectURL(blobs[name]);
    const [{ loadPyodide }, glue] = await Promise.all([import(at("loader")), import(at("glue"))]);
    const loading = loadPyodide({
      // Pyodide appends the name of its WebAssembly, which after the # still means this blob.
      indexURL: `${at("wasm")}#/`,
      stdLibURL: at("core"),
      lockFileContents: lock,
      createPyodideModule: glue.default,
      stdin: () => null,
    });
    const late = new Promise((_, reject) => setTimeout(reject, PATIENCE, new Error("it did not start")));
    pyodide = await Promise.race([loading, late]);
    pyodide.unpackArchive(await blobs.mplib.arrayBuffer(), "zip", { extractDir: "/book" });
    pyodide.runPython("import sys; sys.path.append('/book')");
    const host = pyodide.pyimport("mplib.views.hosts.browser");
    host.start();
    call = host.call.copy();
  },
  async add(id, name, blob) {
    pyodide.FS.writeFile(`/lib/${name}.zip`, new Uint8Array(await blob.arrayBuffer()));
  },
  call: (id, name, args) => call(name, args, (...count) => postMessage({ id, count })),
};

onmessage = async ({ data: { id, method, args } }) => {
  try {
    postMessage({ id, result: await methods[method](id, ...args) });
  } catch (error) {
    postMessage({ id, error: String(error.message).trim().split("\n").pop() || "unknown error" });
  }
};
