"""The released commits, as git has them."""

import io
import subprocess
import tarfile
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RELEASES = ("8cf65c2", "434e779", "8129679", "756f32a")  # add to these; never take one away


@cache
def _archive(commit):
    try:
        done = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    except FileNotFoundError:
        return None
    return None if done.returncode else done.stdout


def files(commit, prefix):
    """The contents of a release's files, by path. Without its history, the test is skipped."""
    if not _archive(commit):
        pytest.skip(f"the release {commit} is not in this copy: it needs a full git clone")
    with tarfile.open(fileobj=io.BytesIO(_archive(commit))) as archive:
        wanted = (m for m in archive if m.isfile() and m.name.startswith(prefix))
        return {member.name: archive.extractfile(member).read() for member in wanted}
