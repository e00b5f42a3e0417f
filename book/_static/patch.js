/** Make an element's contents equal to this HTML, keeping the nodes that can stay. */
function patch(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  children(element, template.content);

  function children(parent, wanted) {
    let old = parent.firstChild;
    for (const node of [...wanted.childNodes]) {
      const next = old?.nextSibling;
      if (!old) parent.append(node);
      else if (!old.isEqualNode(node) && !adopt(old, node)) replace(old, node);
      old = next;
    }
    while (old) {
      const next = old.nextSibling;
      old.remove();
      old = next;
    }
  }

  function replace(old, node) {
    const hadFocus = old === document.activeElement;
    old.replaceWith(node);
    if (hadFocus) node.focus?.({ preventScroll: true });
  }

  function adopt(old, node) {
    if (old.nodeName !== node.nodeName) return false;
    if (node.nodeType !== Node.ELEMENT_NODE) {
      old.data = node.data;
      return true;
    }
    const names = node.getAttributeNames();
    if (names.join() !== old.getAttributeNames().join()) return false;
    for (const name of names) {
      const value = node.getAttribute(name);
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    children(old, node);
    return true;
  }
}
