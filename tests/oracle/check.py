#!/usr/bin/python3
"""Checks gsa-res against an independent model, on seeded random systems.

The model follows the documentation and shares no code with the program. To repeat one failure, give
its seed as --first, with --count 1 and the same --old-keys.
"""

import argparse
import json
import os
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
try:
    import scipy.optimize  # noqa: F401
except ImportError:
    print("SKIPPED: needs python3-scipy")
    sys.exit(77)

from case import Case
from generate import generate
from optimum import ModelError


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the gsa-res to check")
    parser.add_argument("--first", type=int, default=1, metavar="SEED", help="the first seed (1)")
    parser.add_argument("--count", type=int, default=300, metavar="N", help="how many systems (300)")
    parser.add_argument("--old-keys", action="store_true", help="use only the keys of release 1.0")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save each system that fails here")
    arguments = parser.parse_args()
    if not shutil.which(arguments.program):
        parser.error(f"cannot run {arguments.program}")
    if arguments.count < 1 or arguments.first < 0:
        parser.error("--count must be at least 1, and --first at least 0")
    return arguments


def print_counts(systems, made, failed, notes):
    kinds = [kind for kind in ("linear", "convex", "nonconvex", "infeasible", "unsettled") if systems[kind]]
    print(f"\n{'failed/made':30}" + "".join(f"{kind:>12}" for kind in kinds))
    for name in sorted({name for name, _ in made}):
        cells = [f"{failed[name, kind]}/{made[name, kind]}" if made[name, kind] else "-" for kind in kinds]
        print(f"{name:30}" + "".join(f"{cell:>12}" for cell in cells))
    print(f"{'systems':30}" + "".join(f"{systems[kind]:>12}" for kind in kinds))
    for name, count in sorted(notes.items()):
        print(f"not judged: {name}: {count}")


def main():
    arguments = parse_arguments()
    systems, made, failed, notes = Counter(), Counter(), Counter(), Counter()
    failing = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.first, arguments.first + arguments.count):
            case = Case(arguments.program, Path(folder), seed, generate(seed, arguments.old_keys))
            try:
                case.check()
            except ModelError as error:
                case.expect("0 model solves", False, str(error))
            except (KeyError, IndexError, TypeError) as error:
                case.expect("1 result is readable", False, repr(error))
            systems[case.kind] += 1
            notes.update(case.notes)
            for name, holds, figures in case.checks:
                made[name, case.kind] += 1
                if not holds:
                    failed[name, case.kind] += 1
                    print(f"seed {seed} ({case.system.shape}): {name}: {figures}", flush=True)
            if not all(holds for _, holds, _ in case.checks):
                failing += 1
                if arguments.keep:
                    arguments.keep.mkdir(parents=True, exist_ok=True)
                    (arguments.keep / f"seed-{seed}.json").write_text(json.dumps(case.system.document) + "\n")
    print_counts(systems, made, failed, notes)
    print(f"{failing} of {arguments.count} systems failed")
    return 1 if failing else 0


if __name__ == "__main__":
    sys.exit(main())
