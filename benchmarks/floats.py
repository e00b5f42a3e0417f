"""Time the algebra beside its peers, in one run. docs/speed.md says what to install."""

import multiprocessing
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import mplib as mp

RUNS, PATIENCE = 3, 120


def timed(work: Callable[[], Any], runs: int = RUNS) -> tuple[Any, float]:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return result, statistics.median(seconds)


def runs(arcs: int) -> int:
    return RUNS if arcs < 2 * 10**6 else 1


def random_graph(size: int, seed: int) -> tuple[Any, Any, Any]:
    dice = np.random.default_rng(seed)
    source, target = dice.integers(0, size, (2, 5 * size))
    # Whole numbers, because on some float weights LEMON does not finish.
    return source, target, dice.integers(0, 10**6, 5 * size).astype(float)


def ring(size: int, seed: int) -> tuple[Any, Any, Any]:
    """P2 with T1 = 3, r = 2 and l + 1 = size."""
    nodes = np.arange(size)
    return np.r_[np.roll(nodes, 1), 0], np.r_[nodes, 0], np.r_[5.0, np.full(size, 3.0)]


def solve(make: Any, size: int, seed: int, path: Path) -> tuple[float, float, float]:
    """Runs in a process of its own, so that the peak memory is this graph's alone."""
    source, target, weight = make(size, seed)
    graph = mp.EventGraph.from_arrays(source, target, weight, np.ones(len(weight), np.int8))
    value, seconds = timed(lambda: mp.eigenvalue(graph), runs(len(weight)))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    np.concatenate([source, target, weight]).tofile(path)
    return value, seconds, megabytes


def peer(program: Path, name: str, path: Path, expected: float, runs: int) -> tuple[float, str]:
    """The peer's median time, and how to show it."""
    try:
        command = [str(program), name, str(path)]
        lines = [subprocess.check_output(command, timeout=PATIENCE).split() for _ in range(runs)]
    except subprocess.TimeoutExpired:
        return PATIENCE, f"over {PATIENCE} s"
    seconds, error = statistics.median(float(t) for _, t in lines), float(lines[0][0]) - expected
    note = f" (off by {error:.0e})" if abs(error) > 1e-9 * expected else ""
    return seconds, f"{seconds:.3f} s{note}"


def cycle_means(folder: Path) -> None:
    program, path = folder / "peers", folder / "graph"
    source = Path(__file__).with_name("peers.cpp")
    subprocess.run(
        ["g++", "-O3", "-DNDEBUG", "-std=c++17", "-w", source, "-llemon", "-o", program], check=True
    )
    print(
        "| graph | mplib | peak memory | LEMON | Boost | mplib / LEMON |\n|---|---|---|---|---|---|"
    )
    graphs = [(random_graph, size, seed) for size in (10**5, 10**6) for seed in (1, 2, 3)]
    for make, size, seed in [*graphs, (ring, 10**6, 0)]:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            value, ours, megabytes = pool.apply(solve, (make, size, seed, path))
        lemon, shown = peer(program, "lemon", path, value, runs(5 * size if seed else size))
        boost = peer(program, "boost", path, value, 1)[1] if seed < 2 else "not run"
        name = f"random, {size:,} nodes, seed {seed}" if seed else f"ring, {size:,} nodes"
        cells = (name, f"{ours:.3f} s", f"{megabytes:.0f} MB", shown, boost, f"{ours / lemon:.2f}")
        print(f"| {' | '.join(cells)} |", flush=True)


def dense() -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"
    import tropical_gemm
    from petritub import max_plus

    dice = np.random.default_rng(1)
    a, b = dice.random((2, 1024, 1024))
    left, right = mp.Matrix(a), mp.Matrix(b)
    product, ours = timed(lambda: left @ right, 5)
    expected, theirs = timed(lambda: tropical_gemm.maxplus_matmul_2d_f64(a, b), 5)
    assert np.array_equal(product.tolist(), expected)
    print(f"\nProduct, n = 1024: {ours:.3f} s; tropical-gemm {theirs:.3f} s; {ours / theirs:.2f}×")

    rows = dice.integers(-100, 100, (30, 30)).tolist()
    value, ours = timed(lambda: mp.eigenvalue(mp.Matrix(rows)), 21)
    expected, theirs = timed(lambda: max_plus.Matrix(rows).eigenvalue())
    assert abs(value - expected) < 1e-9
    beside = f"petritub {theirs:.3f} s; {theirs / ours:.0f}× faster"
    print(f"Exact eigenvalue, n = 30: {1000 * ours:.2f} ms; {beside}")
    rows = dice.integers(-100, 100, (100, 100)).tolist()
    _, ours = timed(lambda: mp.eigenvalue(mp.Matrix(rows)))
    print(f"Exact eigenvalue, n = 100: {1000 * ours:.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        cycle_means(Path(scratch))
    dense()
