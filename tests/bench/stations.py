"""Adding made-up stations to the database, and finding them."""
import random
import shutil
import statistics
from pathlib import Path

from galaxy import STARHOP, Galaxy
from made_up_stations import write_dump
from measuring import measure
from tables import Table, duration

STATIONS_MOST = 1_000_000
SYSTEMS_A_STATION = 10  # in a galaxy too small for the most
FULL_SIZE_SHARE = 0.02  # markets of the real size take too long to make up for all
FOUND_OR_NOT = (0, 1)  # exit statuses: a few stations may have no broker among them
QUERIES = ["near", "stations", "stations --service repair,refuel --pad L", "stations --service broker",
           "stations --service trader:raw --pad L --max-ls 1000"]


def time_adding(db: Path, source: Path, count: int) -> None:
    table = Table("Adding stations")
    for number, full in ((round(count * FULL_SIZE_SHARE), True), (count, False)):
        markets = write_dump(source, number, full)
        adding, unpacking = measure(STARHOP, "--db", db, "add", "stations", source), measure("gzip", "-t", source)
        table.row({"Stations": f"{number:,} " + (f"at full size, {markets:.0%} markets" if full else "with empty markets"),
                   "Gzipped": f"{source.stat().st_size / 1e6:.0f} MB", "Time": duration(adding.seconds), "Processor": duration(adding.processor),
                   "`gzip -t`": duration(unpacking.seconds), "Memory": f"{adding.memory:.0f} MiB",
                   "The layer": f"{(db / 'stations.layer').stat().st_size / 1e6:.1f} MB"})


def time_finding(db: Path, batch: Path) -> None:
    table, chance = Table("Finding stations"), random.Random(2)
    places = [",".join(str(round(chance.gauss(0, 200))) for _ in "xyz") for _ in range(3000)]
    starhop = [STARHOP, "--db", db, "--json"]
    for query in QUERIES:
        alone = statistics.median(measure(*starhop, *query.split(), place, allowed=FOUND_OR_NOT).seconds for place in places[:21])
        batch.write_text("".join(f"{query} {place}\n" for place in places))
        line = measure(*starhop, "batch", stdin=batch, keep=False, allowed=FOUND_OR_NOT).seconds / len(places)
        table.row({"Query": f"`{query}`", "As a command": duration(alone), "As a line of a batch": duration(line)})


def stations(galaxy: Galaxy) -> None:
    """The layer goes into a folder of links, so that the galaxy's database stays as it is."""
    folder = galaxy.setup.scratch / "stations"
    db = folder / "db"
    db.mkdir(parents=True)
    for each in galaxy.db.iterdir():
        if each.name == "manifest.json" or each.name.startswith("segment-"):
            (db / each.name).symlink_to(each)
    time_adding(db, folder / "stations.json.gz", min(galaxy.systems // SYSTEMS_A_STATION, STATIONS_MOST))
    time_finding(db, folder / "batch")
    shutil.rmtree(folder)
