// Fetches the files that FILES lists, each once. The build puts FILES at the top of this script.
const Downloads = (() => {
  const folder = document.currentScript.src;
  const started = new Map();
  const shares = new Map(); // how much of each file is here, from 0 to 1
  const watchers = new Set();
  const address = (name) => new URL(FILES[name].file, folder).href;

  async function download(name, signal) {
    const { size, type } = FILES[name];
    const chunks = [];
    let [got, isGone, hasEnded] = [0, false, false];
    try {
      const response = await fetch(address(name), { signal });
      isGone = [404, 410].includes(response.status);
      const reader = response.ok && response.body.getReader();
      for (let part; reader && !(part = await reader.read()).done; ) {
        chunks.push(part.value);
        got += part.value.length;
        shares.set(name, Math.min(1, got / size));
        for (const watcher of watchers) watcher();
      }
      hasEnded = got > 0;
    } catch {
      signal?.throwIfAborted();
    }
    if (isGone) throw new DOMException(`${FILES[name].file} is gone`, "NotFoundError");
    const blob = new Blob(chunks, { type });
    // The size tells the file from a host's error page, or from half of itself. But a host may
    // minify a script, so that need only have come to its end, and not be a page.
    const isScript = type === "text/javascript" && hasEnded;
    const isWhole = got === size || (isScript && !/^\s*</.test(await blob.slice(0, 200).text()));
    if (!isWhole) throw new Error(`${FILES[name].file} did not arrive`);
    shares.set(name, 1);
    return blob;
  }

  async function unzipped(name, signal) {
    const blob = await once(name, signal);
    return FILES[name].gzipped ? new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).blob() : blob;
  }

  function once(name, signal) {
    if (!started.has(name)) {
      started.set(name, download(name, signal));
      started.get(name).catch(() => [started, shares].forEach((map) => map.delete(name)));
    }
    return started.get(name);
  }

  const weight = (names, share = () => 1) => names.reduce((sum, n) => sum + FILES[n].sent * share(n), 0);

  return {
    address,
    megabytes: (names) => `${(weight(names) / 1e6).toFixed(1)} MB`,
    /** The files as blobs, by name. `onProgress` hears the share of their bytes that has come. */
    async get(names, onProgress = () => {}, signal = undefined) {
      const watcher = () => onProgress(weight(names, (name) => shares.get(name) ?? 0) / weight(names));
      watchers.add(watcher);
      watcher();
      try {
        return Object.fromEntries(await Promise.all(names.map(async (n) => [n, await unzipped(n, signal)])));
      } finally {
        watchers.delete(watcher);
      }
    },
  };
})();
