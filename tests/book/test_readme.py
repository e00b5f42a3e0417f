import doctest
import re
from pathlib import Path

import mplib
from mplib import buses, views


def test_the_example_in_the_readme():
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", readme, re.S)
    test = doctest.DocTestParser().get_doctest(example, {}, "README", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, example.count(">>>"))


def test_the_references_summary_has_every_public_name():
    text = (Path(__file__).parents[2] / "book" / "api.md").read_text(encoding="utf-8")
    named = set(re.findall(r"(\w+)`", text.partition("## ")[0]))
    assert {*mplib.__all__, *buses.__all__, *views.__all__} - named == {"EPS", "TOWN"}
