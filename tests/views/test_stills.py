"""What a notebook stores of a panel."""

import base64
import re
from xml.etree import ElementTree

import pytest

from mplib.views import panel, stills
from mplib.views.panels import PANELS


def images(html):
    return [base64.b64decode(each).decode() for each in re.findall(r'base64,([^"]*)', html)]


@pytest.mark.parametrize("name", sorted(PANELS))
def test_every_picture_becomes_an_image_and_every_tag_is_closed(name):
    each = PANELS[name]
    for preset in ({}, *each.presets.values()):
        if picture := each.respond(preset).picture:
            html = stills.of_panel(each, each.defaults | preset)
            ElementTree.fromstring(re.sub("<br>|<img [^>]*>", "", html))
            assert len(images(html)) == len(re.findall('role="img"|"ps-icon"', picture))
            for image in images(html):
                assert ElementTree.fromstring(image).tag.endswith("svg")


def test_a_handle_is_drawn_where_it_stands():
    html = panel("bench", t2=7)._repr_mimebundle_()["text/html"]
    assert '<circle cx="33.33%" cy="34.0" r="7"' in images(html)[0]


def test_a_name_stays_text():
    arcs = "from,to,time,lag\n<i>&</svg>,B,1,1\nB,<i>&</svg>,2,1"
    html = panel("network", arcs=arcs)._repr_mimebundle_()["text/html"]
    assert "&lt;i&gt;&amp;&lt;/svg&gt;" in html and "<i>" not in html
    assert "<i>&</svg>" in "".join(ElementTree.fromstring(images(html)[0]).itertext())
