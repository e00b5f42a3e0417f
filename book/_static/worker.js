// Restores the interpreter that the build froze, and passes calls to mplib.views.hosts.browser.
let library;

async function fetched(url) {
  const name = url.pathname.split("/").pop();
  const response = await fetch(url).catch(() => null);
  if (!response?.ok) throw new Error(`${name} did not arrive`);
  return response;
}

async function start({ runtime, frozen, library: wantsLibrary }) {
  const at = (name) => new URL(`${runtime}/${name}`, import.meta.url);
  const unzipped = (response) =>
    new Response(response.body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  // Streaming compilation insists on a type that some hosts do not send.
  const compiled = async (response) =>
    response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  const [{ loadPyodide }, { default: createPyodideModule }, module, memory, lock, stdlib] =
    await Promise.all([
      import(at("pyodide.js")),
      import(at("pyodide.asm.js")),
      fetched(at("pyodide.asm.wasm")).then(compiled),
      fetched(at(frozen)).then(unzipped),
      fetched(at("pyodide-lock.json")).then((response) => response.text()),
      wantsLibrary ? fetched(at("python_stdlib.zip")).then((response) => response.blob()) : new Blob(),
    ]).catch((error) => {
      throw new Error(error.message.replace(/\S+\/([\w.-]+)/, "$1"));
    });

  // Left to fetch its own WebAssembly, Pyodide would hang on a failure. It gets ours instead.
  const pyodide = await new Promise((resolve, reject) => {
    const realFetch = self.fetch;
    self.fetch = async (url, ...rest) =>
      String(url).endsWith(".wasm") ? new Response() : realFetch(url, ...rest);
    WebAssembly.instantiateStreaming = (_, imports) =>
      WebAssembly.instantiate(module, imports).then((instance) => ({ instance, module }), reject);
    loadPyodide({
      indexURL: at("").href,
      packageBaseUrl: at("").href,
      lockFileContents: lock,
      stdLibURL: URL.createObjectURL(stdlib),
      createPyodideModule,
      _loadSnapshot: memory,
    }).then(resolve, reject);
  });
  library = pyodide.pyimport("mplib.views.hosts.browser");
}

self.onmessage = async ({ data: { id, method, args } }) => {
  try {
    self.postMessage({ id, result: await (method === "start" ? start : library[method])(...args) });
  } catch (error) {
    self.postMessage({ id, error: String(error.message).trim().split("\n").pop() || "unknown error" });
  }
};
