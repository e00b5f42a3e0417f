// Stands at the head of every page, in a dialect that any browser reads.
(function () {
  var root = document.documentElement;
  try {
    localStorage.getItem("mode");
  } catch (blocked) {
    // The theme's scripts would stop at their first touch of it.
    var nothing = function () { return null; };
    Object.defineProperty(window, "localStorage", { value: { getItem: nothing, setItem: nothing, removeItem: nothing } });
  }

  var hasWarned = false;
  function warn(words) {
    if (hasWarned) return;
    hasWarned = true;
    function show() {
      var note = document.createElement("p");
      note.setAttribute("role", "alert");
      note.style.cssText = "margin:1em 0;padding:.6em 1em;border-left:3px solid #e6a700;font:16px/1.4 sans-serif";
      note.textContent = words;
      var article = document.querySelector("article") || document.body;
      article.insertBefore(note, article.firstChild);
      if (!window.scrollY) note.scrollIntoView(false);
    }
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", show);
    else show();
  }

  if (!(window.DecompressionStream && window.WebAssembly && window.Worker && CSS.supports("color", "color-mix(in srgb, red, red)") && CSS.supports("selector(:has(a))"))) {
    root.setAttribute("data-too-old", "");
    warn("You can read the book in this browser, but its panels and code need a newer one: Safari 16.4, Chrome 112, Firefox 121 or later.");
  }
  window.addEventListener("error", function (event) {
    if (/\/lasting\/(book|theme|formulas)\./.test(event.target.src || event.target.href || "")) {
      warn("Part of this page did not load. The connection may have dropped, or the book may have been updated. Reload the page.");
    }
  }, true);
})();
