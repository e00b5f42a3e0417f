import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest

from mplib import claims, cli, files
from mplib.cli import main

ADVISE = ["advise", "--t1", "3", "--t2", "25/3", "--riders", "10", "60", "5", "0"]


def test_reproduce(capsys):
    assert main(["reproduce"]) == 0
    out = capsys.readouterr().out
    assert out.count("agrees") == 12 and "DIFFERS" not in out
    assert out.index("35/18") < out.index("The ledger") < out.index("corrected")


@pytest.fixture
def one_claim(monkeypatch):
    (claim,) = (claim for claim in claims.CLAIMS if claim.where == "(20)")
    monkeypatch.setattr(claims, "CLAIMS", [claim])
    monkeypatch.setattr(claims.published, "COUNT", 1)
    return claim


def test_reproduce_as_json(one_claim, capsys):
    assert main(["reproduce", "--json"]) == 0
    (entry,) = json.loads(capsys.readouterr().out)
    assert (entry["where"], entry["verdict"]) == ("(20)", "corrected")
    assert "≤" in entry["statement"] and "≥" in entry["right"] and "proved" in entry["evidence"]


@pytest.mark.parametrize("change", [{"printed": "r >= 0"}, {"check": lambda printed: 1 / 0}])
def test_a_changed_verdict_or_a_broken_check_fails(one_claim, change, capsys):
    claims.CLAIMS[0] = replace(one_claim, **change)
    assert main(["reproduce", "--json"]) == 1
    assert "but the book says corrected" in capsys.readouterr().err


def test_advise(capsys):
    assert main(ADVISE) == 0
    out = capsys.readouterr().out
    for words in ("r_c < r < r_s", "hold every third departure for 7/3", "J2 17/9", "6, 34/3"):
        assert words in out


@pytest.mark.parametrize(
    ("model", "rule", "wait", "second"),
    [
        ([], "S1", "17/9", "3"),
        (["--arrivals", "random"], "S2", "13/6", "3"),
        (["--arrivals", "random", "--timetable", "even"], "S1", "17/9", "34/9"),
    ],
)
def test_advise_as_json(model, rule, wait, second, capsys):
    assert main([*ADVISE, *model, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["rule"], found["waits"][1], found["departures"][1]) == (rule, wait, second)


def test_advise_says_when_it_assumes_the_riders(capsys):
    assert main(ADVISE[:5]) == 0
    assert "assumed" in capsys.readouterr().out


def test_advise_says_when_it_assumes_endless_buses(capsys):
    assert main(ADVISE) == 0
    out = capsys.readouterr().out
    assert "on R2 at every instant" in out and "--buses M1 M2" in out


FLEETS = "advise --t1 15 --t2 35 --riders 10 60 5 0 --buses 1 4"


def test_advise_for_fleets(capsys):
    assert main(FLEETS.split()) == 0
    out = capsys.readouterr().out
    for words in ("R1 every 17 and R2 every 17", "needs 1 and 3", "mean 289/30", "15, 32, 49"):
        assert words in out
    assert "every instant" not in out


@pytest.mark.parametrize(
    ("more", "headway", "wait"),
    [
        ("", "17", "289/30"),
        ("--arrivals random --timetable even", "17", "289/30"),
        ("--step 1/3", "50/3", "77/9"),
    ],
)
def test_advise_for_fleets_as_json(more, headway, wait, capsys):
    assert main(f"{FLEETS} {more} --json".split()) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["headways"], found["offset"], found["mean_wait"]) == ([headway] * 2, "15", wait)
    assert len(found["waits"]) == 4 and found["buses"] == ["1", "4"]


def test_analyse_as_json(capsys):
    assert main(["analyse", str(files.SAMPLE), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["eigenvalue"] == "143/3" and found["timetable"]["Café"] == "88/3"
    assert found["critical_circuit"] == ["Quay", "Castle", "Orchard"]
    assert [arc["slack"] for arc in found["slacks"]] == ["0"] * 4 + ["11/3", "0", "185/6"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("advise", "required"),
        ("advise --t1 5 --t2 3", "T1 must not exceed T2"),
        ("advise --t1 0 --t2 3", "positive"),
        ("advise --t1 3 --t2 1e999999999", "too many digits"),
        ("advise --t1 3 --t2 7 --riders 0 0 0 0", "no riders"),
        ("advise --t1 3 --t2 7 --riders 1 2", "4 arguments"),
        ("advise --t1 3 --t2 7 --step 2", "give --buses"),
        ("advise --t1 3 --t2 7 --prove", "give --buses"),
        ("advise --t1 3 --t2 7 --buses 1", "2 arguments"),
        ("advise --t1 3 --t2 7 --buses 1 0", "1 or more"),
        ("advise --t1 3 --t2 7 --buses 1 1 --timetable earliest", "timetables of its own"),
        ("advise --t1 3 --t2 7 --buses 1 1 --step 1e-9", "longer step"),
        ("analyse no-such-file.csv", "cannot read"),
    ],
)
def test_bad_input_is_one_line_and_status_2(arguments, cause, capsys):
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert not out and cause in err and err.count("\n") == 1


def test_a_pipe_that_knows_no_unicode():
    command = [sys.executable, "-m", "mplib", "analyse", files.SAMPLE]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert "Café → Castle" in " ".join(out.decode().split())


@pytest.mark.parametrize(("step", "warns"), [("1", True), ("0.25", False)])
def test_a_step_too_coarse_for_the_fleets_gets_a_warning(step, warns, capsys):
    assert main(f"advise --t1 0.5 --t2 0.75 --buses 2 3 --step {step}".split()) == 0
    assert ("shorter --step" in capsys.readouterr().err) == warns


def test_advise_gives_the_best_plan_found_beside_the_even_one(capsys):
    arguments = "advise --t1 0:20 --t2 0:45 --riders 10 60 5 0 --buses 1 1".split()  # noqa: SIM905
    assert main(arguments) == 0
    out = capsys.readouterr().out
    assert "every 23 and R2 every 46" in out and "send R1 at 0 and 20, and R2 at 20" in out
    assert main([*arguments, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["t2"], found["headways"], found["mean_wait"]) == ("45", ["23", "46"], "403/15")
    assert found["plan"] == {
        "period": "45",
        "r1": ["0", "20"],
        "r2": ["20"],
        "waits": ["245/18", "45/2", "95/2", "45/2"],
        "mean_wait": "1241/54",
        "bound": "125/6",
        "is_best": False,
    }


def test_advise_proves_the_best_plan(capsys):
    arguments = "advise --t1 20 --t2 45 --riders 10 60 5 0 --buses 1 1 --prove"
    assert main(arguments.split()) == 0
    out, err = capsys.readouterr()
    assert "Best plan:  in every 45" in out and "no plan in steps of 1 does better" in out
    assert "no plan at all does better by more than 0.0033 (0.2 seconds" in out and not err
    assert main([*arguments.split(), "--json"]) == 0
    plan = json.loads(capsys.readouterr().out)["plan"]
    assert (plan["is_best"], plan["bound"]) == (True, "49633/2160")


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ("--arrivals per-departure", "per-departure is ignored"),
        ("--prove", "one bus on each loop"),
        ("--arrivals random", ""),
    ],
)
def test_an_option_that_does_nothing_gets_a_warning(more, warning, capsys):
    assert main(f"{FLEETS} {more}".split()) == 0
    out, err = capsys.readouterr()
    assert warning in err and err.count("\n") == bool(warning) and "only the best found" in out


@pytest.mark.parametrize(
    "extreme",
    [
        "--t1 3 --t2 7 --riders 1e400 1 1e-400 1 --buses 1 1 --prove",
        "--t1 3 --t2 7 --buses 1e400 1",
        "--t1 3 --t2 7 --buses 1 1e400",
        "--t1 3e400 --t2 7e400 --step 1e400 --buses 1 1 --prove",
        "--t1 1e-400 --t2 7 --buses 1 1 --prove",
        "--t1 1e-400 --t2 1e400 --riders 1e400 1e400 1 1",
    ],
)
def test_numbers_beyond_any_float_get_an_answer(extreme, capsys):
    assert main(["advise", *extreme.split()]) == 0
    assert "Waits:" in capsys.readouterr().out


def test_a_fault_of_ours_has_a_status_of_its_own(monkeypatch, capsys):
    monkeypatch.setattr(files, "analyse", lambda *given, **named: 1 / 0)
    assert main(["analyse", "--sample"]) == 3
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_clock_times_are_minutes_and_are_not_mixed_with_numbers(capsys):
    assert main(["advise", "--t1", "0:20", "--t2", "1:05"]) == 0
    assert "T1 = 20, T2 = 65" in capsys.readouterr().out
    assert main(["advise", "--t1", "20", "--t2", "1:05"]) == 2
    assert "ambiguous" in capsys.readouterr().err


def test_ctrl_c_prints_no_traceback(monkeypatch, capsys):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(cli, "best_plan", interrupt)
    assert cli.main(["advise", "--t1", "3", "--t2", "7", "--buses", "1", "1"]) == 130
    assert capsys.readouterr().err == "mplib: interrupted\n"
