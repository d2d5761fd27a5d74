"""Measures starhop against its peers and an earlier release, and prints the tables of docs/performance.md."""
import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import builds
import commands
import downloads
import journals
import queries
import routes
import screens
import stations
import updates
from galaxy import Galaxy, Setup, generated_dump

PARTS = {part.__name__: part for part in (
    builds.build, builds.memory, downloads.download, queries.scan, queries.queries, queries.names, commands.command, queries.cold,
    routes.routes, routes.fuel, routes.real, routes.exact, screens.screens, screens.idle, updates.updates, stations.stations, journals.history)}
DEFAULT_PARTS = [name for name in PARTS if name != "names"]  # its rows are among those of "queries"


def existing(text: str) -> Path:
    if not os.path.exists(text):
        raise argparse.ArgumentTypeError(f"there is no {text}")
    return Path(text).resolve()


def count_or_dump(text: str) -> int | Path:
    return int(text) if text.isdigit() else existing(text)


def part_list(text: str) -> list[str]:
    for name in text.split(","):
        if name not in PARTS:
            raise argparse.ArgumentTypeError(f"there is no part \"{name}\"; there are {', '.join(PARTS)}")
    return text.split(",")


def real_dump_of_tests() -> Path | None:
    folder = os.environ.get("STARHOP_TEST_DATA")
    dump = Path(folder or "", "galaxy/real_merged.json.gz")
    return dump.resolve() if folder and dump.exists() else None


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("galaxies", type=count_or_dump, nargs="+", metavar="SYSTEMS|DUMP", help="how many systems to make up, or a gzipped dump from `starhop generate`")
    parser.add_argument("--db", type=existing, help="the database of that galaxy, which is only read (default: build one)")
    parser.add_argument("--folder", type=Path, default=Path("bench-data"), help="for work files; keeps dumps and databases for the next run")
    parser.add_argument("--parts", type=part_list, default=DEFAULT_PARTS, help=f"some of {', '.join(PARTS)}, with commas between")
    parser.add_argument("--baseline", type=existing, metavar="PROGRAM", help="another starhop to compare builds, routes and commands with")
    parser.add_argument("--real", type=existing, default=real_dump_of_tests(), metavar="DUMP",
                        help="real systems to plot among (default: galaxy/real_merged.json.gz under STARHOP_TEST_DATA)")
    parser.add_argument("--every-form", action="store_true", help="time every form of each peer, not only those that have come out best")
    arguments = parser.parse_args()
    if arguments.db and len(arguments.galaxies) > 1:
        parser.error("--db goes with one galaxy")
    return arguments


def leave_home(scratch: Path) -> None:
    """Keeps the user's journal, permits and session out of the figures, and every download on loopback."""
    for name in [name for name in os.environ if name.startswith("XDG_")]:
        del os.environ[name]
    os.environ.update(HOME=str(scratch), STARHOP_MIRROR="http://127.0.0.1:9", no_proxy="127.0.0.1")


def run(galaxy: Galaxy, parts: list[str]) -> None:
    print(f"\n# {galaxy.dump.name}, {galaxy.dump.stat().st_size / 1e6:,.0f} MB, on {len(os.sched_getaffinity(0))} cores", flush=True)
    took = []
    for name in parts:
        start = time.perf_counter()
        PARTS[name](galaxy)
        took.append(f"{name} {time.perf_counter() - start:.0f} s")
    print(f"\nbench: the parts took: {', '.join(took)}", file=sys.stderr)


def main() -> None:
    arguments = read_arguments()
    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="scratch-", dir=folder) as scratch:
        setup = Setup(folder, Path(scratch), arguments.baseline, arguments.real, arguments.every_form)
        leave_home(setup.scratch)
        for each in arguments.galaxies:
            run(Galaxy(setup, generated_dump(folder, each) if isinstance(each, int) else each, arguments.db), arguments.parts)


if __name__ == "__main__":
    main()
