"""Build, test and open the book. Needs nothing but Python 3.11 or later."""

import argparse
import contextlib
import functools
import hashlib
import http.server
import json
import os
import shutil
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "installed.sha256"
BUILD = ROOT / "_build"
TEX_PACKAGES = (
    "texlive-latex-extra texlive-fonts-recommended texlive-xetex latexmk fonts-freefont-otf xindy"
)


def say(message: str) -> None:
    print(f"==> {message}", flush=True)


def python(*arguments: str | Path) -> None:
    """Run the environment's Python, and stop if it fails."""
    if status := subprocess.call([PYTHON, *arguments], cwd=ROOT):
        sys.exit(f"Stopped: `python {' '.join(map(str, arguments))}` ended with status {status}.")


def install() -> None:
    """Make .venv and install the pinned requirements, unless nothing has changed."""
    inputs = [(ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")]
    wanted = hashlib.sha256(b"".join(inputs) + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == wanted:
        say("The environment in .venv is up to date")
        return
    # The stamp is written last, so whatever an interrupted install left behind is cleared here.
    say("Making a fresh environment in .venv")
    STAMP.unlink(missing_ok=True)
    try:
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    except subprocess.CalledProcessError:
        sys.exit("This Python cannot make environments. On Debian or Ubuntu, install python3-venv.")
    say("Installing the pinned requirements and mplib (a few minutes, once)")
    python("-m", "pip", "install", "--quiet", "-r", "requirements.txt")
    STAMP.write_text(wanted)


def build(builder: str) -> None:
    """This is `jupyter-book build .`, with warnings as errors."""
    jupyter_book = "from jupyter_book.cli.main import main; main()"
    python("-c", jupyter_book, "build", ".", "--builder", builder, "-W", "--keep-going", "-q")


def build_site() -> None:
    say("Executing every notebook and building the site into _build/html")
    build("html")


class Site(http.server.SimpleHTTPRequestHandler):
    # Windows takes these from the registry, where they are often wrong.
    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def log_message(self, format: str, *args: object) -> None:
        pass


def book(options: argparse.Namespace) -> None:
    """build the site into _build/html and serve it on this machine"""
    build_site()
    if options.no_serve:
        say("The panels come alive only when _build/html is served, not when opened as files")
        return
    handler = functools.partial(Site, directory=str(BUILD / "html"))
    try:
        server = http.server.ThreadingHTTPServer(("127.0.0.1", options.port), handler)
    except (OSError, OverflowError):
        say(f"Port {options.port} is not available; taking a free one")
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    say(f"Read the book at http://127.0.0.1:{server.server_port}/ (Ctrl+C stops the server)")
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


def pytest(*arguments: str) -> None:
    say("Running the tests")
    # loadfile keeps the cells of a notebook on one worker, in order. Reordering would leave the
    # browsers' few, long tests to the end, with the other workers idle.
    in_parallel = ("-n", "auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder")
    python("-m", "pytest", "--nbval", "-q", "-rsfE", *in_parallel, *arguments)


def test(options: argparse.Namespace) -> None:
    """build the site, and run nbval, the doctests, and the unit, property and browser tests"""
    # A build leaves half the processors idle, so the tests that need nothing of it run meanwhile.
    later = ("tests/browser", "tests/state")  # these need the site, or what it fetches from npm
    with ThreadPoolExecutor() as pool:
        building = pool.submit(build_site)
        pytest(*(f"--ignore={path}" for path in later))
        building.result()
    pytest(*later)


def quick(options: argparse.Namespace) -> None:
    """run nbval, the doctests, and the unit and property tests, with no site and no browser"""
    slow = ("browser", "releases", "book/test_building.py", "book/test_edits.py")
    pytest(*(f"--ignore=tests/{path}" for path in slow))


def lint(options: argparse.Namespace) -> None:
    """run ruff on all Python, mypy on the source, and Biome and tsc on the JavaScript modules"""
    python("-m", "ruff", "check", ".")
    python("-m", "ruff", "format", "--check", ".")
    python("-m", "mypy")
    python("-m", "book._ext.lint")


def lab(options: argparse.Namespace) -> None:
    """open the notebooks in JupyterLab, at the front page"""
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    # Jupyter strips the pictures from the stored panels of a notebook that it does not trust.
    python("-m", "nbformat.sign", *sorted((ROOT / "book").glob("*.ipynb")))
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # or a user's own python3 kernel would be taken
    # A chapter with no code is Markdown, which would otherwise open as its source.
    viewers = {"defaultViewers": {"markdown": "Markdown Preview"}}
    overrides = VENV / "share/jupyter/lab/settings/overrides.json"
    overrides.parent.mkdir(parents=True, exist_ok=True)
    overrides.write_text(json.dumps({"@jupyterlab/docmanager-extension:plugin": viewers}))
    python("-m", "jupyterlab", "book/index.ipynb", *as_root)


def refresh(options: argparse.Namespace) -> None:
    """execute the notebooks and store their outputs"""
    python("-m", "book._ext.refresh", *options.notebooks)


def pdf(options: argparse.Namespace) -> None:
    """typeset the book as _build/latex/partial-synchronicity.pdf"""
    python("-m", "book._ext.chromium")  # it prints the panels
    say("Executing every notebook and typesetting the book")
    build("latex")
    folder = BUILD / "latex"
    latexmk = ["latexmk", "-pdf", "-silent", "-halt-on-error"]
    if subprocess.run(latexmk, cwd=folder, capture_output=True).returncode:
        sys.exit(f"TeX failed: see the .log file in {folder}. The book needs: {TEX_PACKAGES}")
    say(f"The PDF is {folder / 'partial-synchronicity.pdf'}")


def wheel(options: argparse.Namespace) -> None:
    """install a wheel and a git URL outside the checkout, and check that both work"""
    python("-m", "pytest", "-q", "tests/packaging/installed.py")


def require_tex() -> None:
    missing = [tool for tool in ("xelatex", "latexmk", "kpsewhich") if not shutil.which(tool)]
    if not missing:
        files = ("tabulary.sty", "pzdr.tfm", "FreeSerif.otf")
        missing = [
            f for f in files if subprocess.run(["kpsewhich", f], capture_output=True).returncode
        ]
    if missing:
        sys.exit(
            f"The PDF needs TeX, and this machine lacks {', '.join(missing)}. On Debian or Ubuntu:"
            f"\n  apt-get install --no-install-recommends {TEX_PACKAGES}"
        )


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (the message is for older Pythons)
        sys.exit(f"Python 3.11 or later is needed, and this is {sys.version.split()[0]}.")
    parser = argparse.ArgumentParser(description=__doc__)
    tasks = parser.add_subparsers(required=True, metavar="TASK")
    for task in (book, test, quick, lab, refresh, lint, pdf, wheel):
        tasks.add_parser(task.__name__, help=task.__doc__).set_defaults(task=task)
    tasks.choices["book"].add_argument("--no-serve", action="store_true", help="only build")
    tasks.choices["book"].add_argument("--port", type=int, default=8000)
    tasks.choices["refresh"].add_argument("notebooks", nargs="*", help="default: all of them")
    options = parser.parse_args()
    if options.task is pdf:
        require_tex()
    try:
        install()
        options.task(options)
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run the same command to start again.")


if __name__ == "__main__":
    main()
