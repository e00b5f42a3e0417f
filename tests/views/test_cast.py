"""The pictures and names of the journeys and rules."""

from xml.etree import ElementTree

from mplib.views.drawing.cast import DEFINITIONS, LEGS, NAMES, RULES, cards, icon, meaning


def test_each_rule_is_drawn_from_a_rule_of_its_kind():
    assert all(rule.name == code for code, rule in RULES.items())
    for code, rule in RULES.items():
        side = "≤" if rule.l <= rule.routes.n else ">"
        assert DEFINITIONS[code] == f"{type(rule).__name__} with l {side} n"
    holds = {code: icon(code).count('class="hold"') for code in RULES}
    assert holds["S2"] == 0 < holds["S4"] < holds["S3"]


def test_no_two_pictures_are_alike():
    assert len({icon(code) for code in [*LEGS, *RULES]}) == 8


def test_every_code_has_a_card():
    block = ElementTree.fromstring(cards(NAMES))
    shown = ["".join(card.itertext()) for card in block]
    assert shown == [f"{code} {name}{meaning(code)}" for code, name in NAMES.items()]
