"""Reading a panel's HTML as a script would."""

import re
from html import unescape


def results(html):
    pairs = re.findall(r'data-result="([^"]*)" data-exact="([^"]*)"', html)
    return {key: unescape(value) for key, value in pairs}
