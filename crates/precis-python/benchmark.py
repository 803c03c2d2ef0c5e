"""Times `enforce` beside precis_i18n: `python benchmark.py DIR`, with both installed.

DIR holds workloads as for `cargo xtask peers`. Every turn gets fresh strings, because a
string keeps its UTF-8 once it has been asked for it.
"""

import sys
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median

import precis_i18n
import precis_rs

ROUNDS = 9
PROFILES = {
    "username": (precis_rs.UsernameCaseMapped, "UsernameCaseMapped"),
    "password": (precis_rs.OpaqueString, "OpaqueString"),
    "nickname": (precis_rs.Nickname, "NicknameCasePreserved"),
}


def turn(enforce: Callable[[str], str], lines: list[bytes]) -> float:
    """Nanoseconds a string."""
    fresh = [line.decode() for line in lines]
    start = time.perf_counter_ns()
    deque(map(enforce, fresh), maxlen=0)
    return (time.perf_counter_ns() - start) / len(fresh)


def main(directory: Path) -> None:
    print("| Workload | precis_rs | precis_i18n | Ratio |\n| --- | --: | --: | --: |")
    ratios = []
    for path in sorted(directory.glob("*.txt")):
        profile, name = PROFILES[path.name.split("-")[0]]
        contenders = [profile.enforce, precis_i18n.get_profile(name).enforce]
        lines = path.read_bytes().splitlines()
        rounds = [[turn(enforce, lines) for enforce in contenders] for _ in range(ROUNDS)]
        ours, theirs = map(median, zip(*rounds, strict=True))
        ratios.append(theirs / ours)
        print(f"| {path.stem} | {ours:.0f} | {theirs:.0f} | {ratios[-1]:.0f} |")
    print(f"| Geometric mean | | | {geometric_mean(ratios):.0f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
