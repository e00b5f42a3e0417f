"""The `try-it` directive: a program that the reader can edit and run, with its result at hand."""

import json
from html import escape

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from mplib.views.hosts.browser import run

from .outputs import WITHOUT_SCRIPTS


class TryIt(SphinxDirective):
    required_arguments = 1  # the name that links know the example by
    has_content = True

    def run(self) -> list[nodes.Node]:
        name, code = self.arguments[0], "\n".join(self.content)
        shown, printed = "", [nodes.literal_block(code, code, language="python")]
        for kind, content in json.loads(run(code)):
            if kind == "error":
                raise self.error(f"the example {name} fails: {content}")
            if kind == "latex":
                shown += f'<div class="tex2jax_process">\\[{escape(content)}\\]</div>'
                printed.append(nodes.math_block(content, content, nowrap=False, number=None))
            else:
                shown += f"<pre>{escape(content)}</pre>"
                printed.append(nodes.literal_block(content, content, language="none"))
        if self.env.app.builder.format != "html":
            return list(printed)
        html = (
            f'<form class="ps ps-panel ps-example" data-example="{name}" data-state="static" '
            f'aria-label="The example {name}"><fieldset disabled><textarea name="code" '
            f'aria-label="Python code of the example {name}" rows="{len(self.content) + 1}" '
            f'autocapitalize="off" autocomplete="off" spellcheck="false">{escape(code)}</textarea>'
            '<div class="ps-buttons"><button type="submit">Run</button>'
            '<button type="button" data-action="stop" disabled>Stop</button>'
            '<button type="button" data-action="reset">Reset</button>'
            '<button type="button" data-action="link">Copy link</button></div></fieldset>'
            f'<div class="ps-output" aria-live="polite">{shown}</div>'
            f'<p class="ps-status" role="status">{WITHOUT_SCRIPTS}</p></form>'
        )
        return [nodes.raw("", html, format="html")]


def setup(app: Sphinx) -> None:
    app.add_directive("try-it", TryIt)
