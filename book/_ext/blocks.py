"""Theorems, exercises, remarks and captions, made from ordinary Markdown cells by their tags."""

import json
import re

from docutils import nodes
from sphinx.application import Sphinx

KINDS = ("theorem", "definition", "rule", "remark", "caption", "exercise", "solution")
HAVE_LABELS = ("theorem", "exercise")  # the cell's id is the label
SOLUTION = "#### Solution"
HINT = "(Tap or hover over a symbol to recall what it means.)"  # which only the site can do


def marked_up(source: str, tags: list[str], label: str) -> str:
    """A Markdown cell as MyST."""
    source = re.sub(r"\]\([\w-]+\.(?:ipynb|md)#([\w-]+)\)", r"](#\1)", source)
    if "ledger-button" in tags:
        return f"{source}\n\n:::{{run-ledger}}\n:::"
    if "solution" in tags and source != SOLUTION:
        return source  # its heading's block gathers it
    for kind in set(tags) & set(KINDS):
        # Headings let JupyterLab fold a solution. On the page they would crowd the contents.
        source = re.sub(r"\A#+ (.*)\s*", r"**\1.** ", source)
        target = f"({label})=\n" if kind in HAVE_LABELS else ""
        return f"{target}::::{{container}} ps-{kind}\n{source}\n::::"
    return source


def read_tags(app: Sphinx, docname: str, source: list[str]) -> None:
    if str(app.env.doc2path(docname)).endswith(".ipynb"):
        notebook = json.loads(source[0])
        for cell in notebook["cells"]:
            if "notebook-only" in (tags := cell["metadata"].get("tags", [])):
                tags.append("remove-cell")  # a handout drops that tag, and keeps this one
            if "symbols-hint" in tags and app.builder.format == "html":
                cell["source"] = "".join(cell["source"]).replace("\n\n", f" {HINT}\n\n", 1)
            if cell["cell_type"] == "markdown":
                cell["source"] = marked_up("".join(cell["source"]), tags, cell["id"])
        source[0] = json.dumps(notebook)


def of_class(tree: nodes.Element, name: str) -> list[nodes.container]:
    return [node for node in tree.findall(nodes.container) if name in node["classes"]]


def surround(node: nodes.Element, before: str, after: str, format: str = "html") -> None:
    place = node.parent.index(node)
    node.parent.insert(place + 1, nodes.raw("", after, format=format))
    node.parent.insert(place, nodes.raw("", before, format=format))


def _gather_solution(solution: nodes.container, is_html: bool) -> None:
    """A solution runs to the next exercise or heading."""
    if is_html:
        solution.children = []
    for node in solution.parent[solution.parent.index(solution) + 1 :]:
        if isinstance(node, nodes.section | nodes.target) or "ps-exercise" in node["classes"]:
            break
        solution.parent.remove(node)
        solution += node
    if is_html:
        solution["classes"] = []
        surround(solution, '<details class="ps-solution"><summary>Solution</summary>', "</details>")


def _join_caption(caption: nodes.container) -> None:
    cell = caption.parent[caption.parent.index(caption) - 1]
    (output,) = of_class(cell, "cell_output")
    figure = nodes.container(classes=["ps-captioned"])
    output.parent.replace(output, figure)
    caption.parent.remove(caption)
    figure += [output, caption]
    surround(figure, "<figure>", "</figure>")
    surround(caption, "<figcaption>", "</figcaption>")


def _mark_opening(doctree: nodes.document) -> None:
    """Under the title may come a line in italics, and then comes the opening question."""
    section = doctree.next_node(nodes.section)
    opening = [node for node in section[1:3] if isinstance(node, nodes.paragraph)]
    if opening and [type(part) for part in opening[0]] == [nodes.emphasis]:
        opening.pop(0)["classes"].append("ps-kicker")
    if opening and opening[0].astext().endswith("?"):
        opening[0]["classes"].append("ps-lead")


def arrange(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for caption in of_class(doctree, "ps-caption"):
        _join_caption(caption)
    for solution in of_class(doctree, "ps-solution"):
        _gather_solution(solution, app.builder.format == "html")
    if app.builder.format == "html":
        _mark_opening(doctree)


def setup(app: Sphinx) -> None:
    app.connect("source-read", read_tags)
    app.connect("doctree-resolved", arrange, priority=400)
