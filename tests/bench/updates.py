"""A month of daily updates: what each costs, and what the month does to queries."""
import os
import shutil
import statistics
from pathlib import Path

from galaxy import PROBE, STARHOP, Galaxy, database_info
from measuring import figures, measure, read_database_through
from tables import Table, note

DAYS, DAYS_A_ROW = 30, 10
QUERY_ROUNDS = 3
KINDS = {"near": "50 ly", "complete": "completions", "name": "a name", "id": "an id64", "search": "search"}


def link_or_copy(source: str, target: str) -> None:
    """An update changes no file in place, so a link is as good as a copy."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy(source, target)


def update(galaxy: Galaxy, db: Path, day: int) -> dict[str, float]:
    """Its costs, as shares of a build's."""
    build, changes = galaxy.own_build, galaxy.setup.scratch / "changes.json"
    read_database_through(db)
    changes.write_bytes(measure(PROBE, db, "changes", day).out)
    os.sync()
    usage = measure(STARHOP, "--db", db, "update", changes, "--cache", galaxy.setup.scratch / "cache")
    segment = sum(path.stat().st_size for path in max(db.glob("segment-*")).iterdir())
    return {"Time, of a build's": usage.seconds / build.usage.seconds, "Written, of the database": segment / build.size,
            "With work files": usage.written / build.size}


def updates(galaxy: Galaxy) -> None:
    table, copy = Table("Updates: the mean and the worst day"), galaxy.setup.scratch / "updated"
    shutil.copytree(galaxy.db, copy, copy_function=link_or_copy)
    for first in range(0, DAYS, DAYS_A_ROW):
        days = [update(galaxy, copy, day) for day in range(first, first + DAYS_A_ROW)]
        shares = {heading: [day[heading] for day in days] for heading in days[0]}
        table.row({"Days": f"{first + 1} to {first + DAYS_A_ROW}",
                   **{heading: f"{statistics.mean(each):.1%}, {max(each):.1%}" for heading, each in shares.items()}})
    pairs = [[figures(PROBE, db, "queries", galaxy.workload) for db in (galaxy.db, copy)] for _ in range(QUERY_ROUNDS)]
    slower = {label: statistics.median(after[f"starhop.{kind}"] / fresh[f"starhop.{kind}"] for fresh, after in pairs) for kind, label in KINDS.items()}
    note(f"Afterwards there are {database_info(copy)['segments']} segments, and queries take this many times as long as on a fresh build: "
         + ", ".join(f"{label} {times:.1f}" for label, times in slower.items()) + ".")
    shutil.rmtree(copy)
