// Starts Pyodide from files that the page has fetched, and passes calls to in_browser.host.
const PATIENCE = 120_000; // Pyodide does not say so if its WebAssembly cannot be instantiated
let pyodide, call;

/** Write out a zip that has no compression. Pyodide's own way costs the reader a fifth of a second. */
function unpack(zip, folder) {
  const view = new DataView(zip);
  for (let at = 0; view.getUint32(at, true) === 0x04034b50; ) {
    const [size, nameLength] = [view.getUint32(at + 22, true), view.getUint16(at + 26, true)];
    const path = `${folder}/${new TextDecoder().decode(new Uint8Array(zip, at + 30, nameLength))}`;
    at += 30 + nameLength + view.getUint16(at + 28, true);
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, new Uint8Array(zip, at, size));
    at += size;
  }
}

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
  },
  async install(id, mplib) {
    unpack(await mplib.arrayBuffer(), "/book");
    pyodide.runPython("import sys; sys.path.append('/book')");
    const host = pyodide.pyimport("in_browser.host");
    host.start();
    call = host.call.copy();
  },
  async add(id, name, blob) {
    pyodide.FS.writeFile(`/lib/${name}.zip`, new Uint8Array(await blob.arrayBuffer()));
  },
  call: (id, name, args) => call(name, args, (news) => postMessage({ id, news })),
};

onmessage = async ({ data: { id, method, args } }) => {
  try {
    postMessage({ id, result: await methods[method](id, ...args) });
  } catch (error) {
    postMessage({ id, error: String(error.message).trim().split("\n").pop() || "unknown error" });
  }
};
