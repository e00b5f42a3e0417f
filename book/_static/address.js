// Settings in the address, as #panel.control=text&… The part after # is never sent to a server.
const Address = (() => {
  const MOST = 4000; // characters of one panel's settings
  const pending = new Map(); // what is yet to be written, by panel
  let timer;
  let known = location.hash;

  const pairsNow = () => [...new URLSearchParams(location.hash.slice(1))].filter(([key]) => key.includes("."));
  const pairsOf = (name, texts) => Object.entries(texts ?? {}).map(([key, text]) => [`${name}.${key}`, text]);
  const has = (name) => pairsNow().some(([key]) => key.startsWith(`${name}.`));
  const fits = (texts) => Object.values(texts).join("").length <= MOST;
  // Settings that we wrote only mirror the reader's home. After Back or a reload they may be out of
  // date, and must not pass for a link that she has followed.
  const mirrored = () => history.state?.mirrored ?? [];

  function link(pairs) {
    const url = new URL(location);
    url.hash = new URLSearchParams(pairs).toString().replaceAll("%2F", "/");
    return url.href;
  }

  function write() {
    // A link may have arrived whose event is yet to come. It must not be written over.
    if (!pending.size || location.hash !== known) return;
    const pairs = pairsNow().filter(([key]) => !pending.has(key.split(".")[0]));
    const names = mirrored().filter((name) => !pending.has(name));
    for (const [name, { texts, isKept }] of pending) {
      pairs.push(...pairsOf(name, texts));
      if (texts && isKept) names.push(name);
    }
    pending.clear();
    history.replaceState({ ...history.state, mirrored: names }, "", link(pairs));
    known = location.hash;
  }
  addEventListener("hashchange", () => {
    pending.clear();
    known = location.hash;
  }, { capture: true });

  return {
    has,
    /** The texts that a link gives for these controls, or null. Python validates them. */
    read(name, keys) {
      const pairs = new URLSearchParams(location.hash.slice(1));
      const given = keys.filter((key) => pairs.has(`${name}.${key}`));
      if (!given.length || mirrored().includes(name)) return null;
      return Object.fromEntries(given.map((key) => [key, pairs.get(`${name}.${key}`).slice(0, 2 * MOST)]));
    },
    /** Show a panel's texts, or null for its defaults. Unless `isKept`, a reload reads them from here. */
    keep(name, texts, isKept = true) {
      if (texts && !fits(texts)) texts = null;
      if (!texts && !has(name)) return void pending.delete(name);
      pending.set(name, { texts, isKept });
      clearTimeout(timer);
      // A link that she has changed goes at once, or a reload would bring it back. Otherwise wait
      // until the drag rests: rewriting the address is slow, and WebKit allows 100 times in 30 s.
      if (isKept && has(name) && !mirrored().includes(name)) write();
      else timer = setTimeout(write, 310);
    },
    /** `isKept` is false for texts that are only on loan from a link. `others` go in the link too, by name. */
    async copy(name, texts, status, isKept, others = {}) {
      if (!fits(texts)) {
        tell(status, `That is too long for a link, which holds ${MOST} characters.`);
        return;
      }
      pending.set(name, { texts, isKept });
      write();
      try {
        await navigator.clipboard.writeText(link(Object.entries({ [name]: texts, ...others }).flatMap((each) => pairsOf(...each))));
        tell(status, "The link is copied.");
      } catch {
        tell(status, "The link is in the address bar: copy it from there.");
      }
    },
  };
})();
