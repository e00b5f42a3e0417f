// Settings in the address, as #panel.control=text&… The part after # is never sent to a server.
const Address = (() => {
  const MOST = 4000; // characters of one panel's settings
  const settings = new Map(); // of the panels on this page that have been changed
  let timer;

  function link(groups) {
    const pairs = [...groups].flatMap(([name, texts]) =>
      Object.entries(texts).map(([key, text]) => [`${name}.${key}`, text]));
    const url = new URL(location);
    url.hash = new URLSearchParams(pairs).toString().replaceAll("%2F", "/");
    return url.href;
  }

  const fits = (texts) => Object.values(texts).join("").length <= MOST;

  function write() {
    history.replaceState(history.state, "", link(settings));
  }

  return {
    /** The texts that the address gives for these controls, or null. Python validates them. */
    read(name, keys) {
      const pairs = new URLSearchParams(location.hash.slice(1));
      const given = keys.filter((key) => pairs.has(`${name}.${key}`));
      if (!given.length) return null;
      return Object.fromEntries(given.map((key) => [key, pairs.get(`${name}.${key}`).slice(0, 2 * MOST)]));
    },
    /** Record a panel's texts, or null for its defaults. */
    keep(name, texts) {
      if (texts && fits(texts)) settings.set(name, texts);
      else if (!settings.delete(name) && !location.hash.includes(`${name}.`)) return;
      // Rewriting the address is slow, and browsers ration it, so wait until the drag rests.
      clearTimeout(timer);
      timer = setTimeout(write, 150);
    },
    async copy(name, texts, status) {
      if (!fits(texts)) {
        tell(status, `That is too long for a link, which holds ${MOST} characters.`);
        return;
      }
      settings.set(name, texts);
      write();
      try {
        await navigator.clipboard.writeText(link([[name, texts]]));
        tell(status, "The link is copied.");
      } catch {
        tell(status, "The link is in the address bar: copy it from there.");
      }
    },
  };
})();
