// A Python in a worker of its own. Panels share one, and readers' code has another, so that an
// endless loop freezes no panel.
class Python {
  static RUNTIME = ["worker", "loader", "glue", "wasm", "core", "mplib"];
  static ARCHIVES = { library: "Python's library", sympy: "sympy", "more-sympy": "more of sympy", "more-mplib": "more of mplib", cells: "the figures" };
  /** Why Python cannot run here at all, if it cannot. */
  static obstacle = location.protocol === "file:" ? "A page opened from a file cannot run Python. Serve the site to make it live."
    : "tooOld" in document.documentElement.dataset ? "This browser is too old to run Python." : "";
  static trouble = ({ name, message }) => name === "NotFoundError"
    ? "The book has been updated since this page was saved. Reload the page."
    : `Python could not go on (${message}). Try again.`;
  static savesData = Boolean(navigator.connection?.saveData);
  /** The runtime must not compete with the text. Its fonts are in the sheets, which precede this. */
  static pageLoaded = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

  #life = null; // the worker, its readiness and its open calls, until it is stopped

  /** `report` hears words and a share from 0 to 1, or no share if there is no telling. */
  start(report) {
    return this.#despiteOneCrash(() => this.#start(report));
  }

  // In WebKit, WebAssembly now and then crashes on work that a new worker does without trouble.
  #despiteOneCrash(work) {
    return work().catch((error) => (error.name === "CrashError" ? work() : Promise.reject(error)));
  }

  #start(report) {
    if (!this.#life) {
      const life = (this.#life = { calls: new Map(), lastId: 0, stopper: new AbortController() });
      const { signal } = life.stopper;
      const ended = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
      life.ready = Promise.race([this.#boot(life), ended]);
      life.ready.catch((error) => this.#end(life, error));
    }
    if (report) this.#life.report = report;
    return this.#life.ready;
  }

  /** Stop whatever is running. The next call starts a new worker, from the files already here. */
  stop() {
    if (this.#life) this.#end(this.#life, new DOMException("stopped", "AbortError"));
  }

  /** Call a function of in_browser.host, fetching any archive that it turns out to need.
      `args` may be a function that gives them. `hear` gets the news that is sent along the way. */
  call(name, args = [], report = () => {}, hear = () => {}) {
    return this.#despiteOneCrash(() => this.#call(name, args, report, hear));
  }

  async #call(name, args, report, hear) {
    const ready = this.#start(report);
    const life = this.#life;
    await ready;
    for (;;) {
      report("");
      const { result, wanted } = JSON.parse(await this.#send(life, "call", [name, JSON.stringify(args.call?.() ?? args)], hear));
      if (!wanted) return result;
      const words = `Loading ${Python.ARCHIVES[wanted]}, ${Downloads.megabytes([wanted])}`;
      const blobs = await Downloads.get([wanted], (share) => report(words, share), life.stopper.signal);
      await this.#send(life, "add", [wanted, blobs[wanted]]);
    }
  }

  async #boot(life) {
    const blobs = await Downloads.get(Python.RUNTIME.filter((name) => name !== "mplib"), (share) => {
      if (this.#life === life) life.report?.("Python is starting", share);
    });
    life.stopper.signal.throwIfAborted();
    life.worker = new Worker(URL.createObjectURL(blobs.worker), { type: "module" });
    life.worker.onerror = (event) => {
      event.preventDefault();
      this.#end(life, new Error(event.message || "its worker failed"));
    };
    life.worker.onmessage = ({ data: { id, result, error, news } }) => {
      const { resolve, hear } = life.calls.get(id);
      if (news) return hear(JSON.parse(news));
      // Python's own errors come back as results, so this is a crash of the interpreter.
      if (error) return this.#end(life, new DOMException(error, "CrashError"));
      life.calls.delete(id);
      resolve(result);
    };
    // The library comes last, in the time that Pyodide takes to start.
    const [{ mplib }] = await Promise.all([Downloads.get(["mplib"]), this.#send(life, "start", [blobs, LOCK])]);
    await this.#send(life, "install", [mplib]);
  }

  #send(life, method, args, hear) {
    return new Promise((resolve, reject) => {
      life.stopper.signal.throwIfAborted();
      life.calls.set(++life.lastId, { resolve, reject, hear });
      life.worker.postMessage({ id: life.lastId, method, args });
    });
  }

  #end(life, reason) {
    life.worker?.terminate();
    life.stopper.abort(reason);
    for (const { reject } of life.calls.values()) reject(reason);
    if (this.#life === life) this.#life = null;
  }
}

/** Put words in a status line, with a progress bar if there is a share, or if it is null. */
function tell(status, words, share) {
  const text = status.querySelector("span") ?? document.createElement("span");
  const bar = status.querySelector("progress") ?? document.createElement("progress");
  if (text.textContent !== words) text.textContent = words; // or a screen reader would repeat it
  if (!text.isConnected) status.replaceChildren(text);
  if (share === undefined) return bar.remove();
  bar.setAttribute("aria-label", "Progress");
  if (share === null) bar.removeAttribute("value");
  else bar.value = share;
  if (!bar.isConnected) status.append(bar);
}
