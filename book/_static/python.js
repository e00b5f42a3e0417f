// The page's one Python worker. It starts at once, while the rest of the page is still loading.
const Python = (() => {
  const script = document.currentScript;
  const waiting = new Map();
  let worker, ready, lastId = 0;

  function fail(error) {
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
  }

  function send(method, args) {
    return new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      worker.postMessage({ id: lastId, method, args });
    });
  }

  async function start() {
    worker = new Worker(new URL("worker.js", script.src), { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error(event.message || "a file did not arrive"));
    };
    worker.onmessage = ({ data: { id, result, error } }) => {
      const { resolve, reject } = waiting.get(id);
      waiting.delete(id);
      if (error) reject(new Error(error));
      else resolve(result);
    };
    await send("start", [{ ...script.dataset }]);
  }

  /** Stop whatever is running, and begin again. */
  function restart() {
    worker?.terminate();
    fail(new DOMException("stopped", "AbortError"));
    ready = start();
    ready.catch(() => {}); // each host reports the failure where the reader will see it
  }

  if (location.protocol !== "file:") restart();

  return {
    restart,
    async call(method, ...args) {
      await ready;
      return JSON.parse(await send(method, args));
    },
    /** Take a form from a still to live, or back to a still with the reason. */
    async host(form, onLive = () => {}) {
      function become(state, words) {
        form.dataset.state = state;
        form.querySelector(".ps-status").textContent = words;
        for (const group of form.querySelectorAll("fieldset")) group.disabled = state === "static";
      }
      if (!ready) {
        const why = "a page opened from a file cannot run Python";
        return become("static", `This is a still picture: ${why}. Serve the site to make it live.`);
      }
      become("loading", "Python is starting in your browser. You can use the controls already.");
      try {
        await ready;
        await onLive();
        become("live", "Live: computed in your browser.");
      } catch (error) {
        become("static", `This is a still picture: Python could not load (${error.message}). Reload to try again.`);
      }
    },
  };
})();
