"""The whole `starhop route` command: with a range, with a ship, among real systems, and against an exact search."""
import json
import math
import os
import sys
from pathlib import Path
from typing import NamedTuple

from galaxy import PROBE, STARHOP, Galaxy
from measuring import Usage, figures, measure, quickest
from tables import Table, duration, must_agree, note, ratio

NO_ROUTE = 1  # the exit status
SECONDS_FOR_REPEATS = 1.5
EXACT_SECONDS = 30

# An engineered Mandalay with a scoop and a Guardian booster: 87 ly on its full tank.
SHIP = {"event": "Loadout", "Ship": "mandalay", "UnladenMass": 279.7, "MaxJumpRange": 94.6188, "FuelCapacity": {"Main": 32, "Reserve": 0.5},
        "Modules": [{"Slot": "FrameShiftDrive", "Item": "int_hyperdrive_overcharge_size5_class5", "On": True,
                     "Engineering": {"Modifiers": [{"Label": "FSDOptimalMass", "Value": 2077.4}]}},
                    {"Slot": "Slot01_Size6", "Item": "int_fuelscoop_size6_class5", "On": True},
                    {"Slot": "Slot02_Size5", "Item": "int_guardianfsdbooster_size5", "On": True}]}


class Trip(NamedTuple):
    start: str
    goal: str
    range: float | None  # None for the ship
    boost: int = 1


# Sol, Colonia and Beagle Point are joined by corridors, where more systems are known. The coordinates lie off them.
FIXED_TRIPS = [Trip("Sol", "Colonia", 50, 4), Trip("Sol", "Beagle Point", 50, 4), Trip("Sol", "12000,0,14000", 50, 4),
               Trip("-15000,0,30000", "8000,0,40000", 50, 4), Trip("Sol", "Colonia", 50), Trip("Sol", "12000,0,14000", 50),
               Trip("Sol", "Colonia", 30), Trip("Sol", "Colonia", 20)]
SHIP_TRIPS = [Trip("Sol", "Colonia", None, 4), Trip("Sol", "Colonia", None), Trip("Sol", "Beagle Point", None, 4), Trip("Sol", "12000,0,14000", None, 4)]
REAL_TRIPS = [Trip("Sol", "Colonia", 80, 6), Trip("Sol", "Colonia", 50, 4), Trip("Sol", "Colonia", None, 4), Trip("Sol", "Sagittarius A*", 500),
              Trip("Sol", "HIP 36601", 50, 4), Trip("Maia", "Robigo", 30), Trip("Sol", "Maia", 20)]


def ship_options(galaxy: Galaxy) -> list[object]:
    path = galaxy.setup.scratch / "ship.json"
    path.write_text(json.dumps(SHIP))
    return ["--ship", path]


def trip_command(galaxy: Galaxy, trip: Trip, program: Path = STARHOP) -> list[object]:
    vessel = ["--range", trip.range] if trip.range else ship_options(galaxy)
    boost = [f"--neutron={trip.boost}"] if trip.boost > 1 else []
    return galaxy.command("route", trip.start, trip.goal, *vessel, *boost, "--json", program=program)


def stops_of(plot: Usage) -> list[dict]:
    return [] if plot.status == NO_ROUTE else json.loads(plot.out)


def jumps_cell(plot: Usage) -> str:
    return f"{len(stops_of(plot)) - 1:,}" if stops_of(plot) else "No route"


def check_legs(trip: Trip, stops: list[dict]) -> None:
    for here, there in zip(stops, stops[1:]):
        reach = trip.range * (trip.boost if here.get("mainStar") == "Neutron Star" else 1)
        if math.dist(here["coords"].values(), there["coords"].values()) > reach + 1e-6:
            sys.exit(f"bench: {trip} has a jump that is too long, from {here['name']}")


def rival_commands(galaxy: Galaxy, trip: Trip) -> dict[str, list[object]]:
    """The baseline, if it can plot the trip: release 1.0.0 has no ships. A ship is also compared with its range alone."""
    rivals, baseline = {}, galaxy.setup.baseline
    if baseline and (trip.range or b"--ship" in measure(baseline, "route", "--help").out):
        rivals[galaxy.setup.baseline_name] = trip_command(galaxy, trip, baseline)
    if not trip.range:
        full_range = json.loads(measure(*galaxy.command("ship", *ship_options(galaxy), "--json")).out)["rangeFull"]
        rivals["Fixed range"] = trip_command(galaxy, trip._replace(range=full_range))
    return rivals


def trip_cells(galaxy: Galaxy, trip: Trip) -> dict[str, str]:
    command, rivals = trip_command(galaxy, trip), rival_commands(galaxy, trip)
    on_one_core = ["taskset", "-c", min(os.sched_getaffinity(0)), *command]
    plot, alone, *others = quickest([command, on_one_core, *rivals.values()], SECONDS_FOR_REPEATS, allowed=(0, NO_ROUTE))
    must_agree(f"the routes of {trip} on all cores and on one", *([stop["name"] for stop in stops_of(each)] for each in (plot, alone)))
    ship = (f"{trip.range} ly" if trip.range else "Mandalay") + (f", x{trip.boost}" if trip.boost > 1 else "")
    cells = {"Trip": f"{trip.start} to {trip.goal}", "Ship": ship, "Jumps": jumps_cell(plot)}
    if trip.range:
        check_legs(trip, stops_of(plot))
    else:
        cells["Refuels"] = str(sum(stop["refuel"] for stop in stops_of(plot)[1:]))
    cells |= {"Time": duration(plot.seconds), "On one core": duration(alone.seconds), "Resident": f"{plot.memory:,.0f} MiB"}
    for name, other in zip(rivals, others):
        cells |= {f"{name}: jumps": jumps_cell(other), f"{name}: time": duration(other.seconds), f"As fast as {name.lower()}": ratio(other.seconds, plot.seconds)}
    return cells


def time_trips(galaxy: Galaxy, title: str, trips: list[Trip]) -> None:
    table = Table(title)
    for trip in trips:
        table.row(trip_cells(galaxy, trip))


def routes(galaxy: Galaxy) -> None:
    time_trips(galaxy, "Routes", FIXED_TRIPS)


def fuel(galaxy: Galaxy) -> None:
    time_trips(galaxy, "Routes with fuel", SHIP_TRIPS)


def real(galaxy: Galaxy) -> None:
    dump = galaxy.setup.real_dump
    if not dump:
        note("Routes among real systems are skipped: give --real, or set STARHOP_TEST_DATA to a folder with galaxy/real_merged.json.gz.")
        return
    systems = Galaxy(galaxy.setup, dump)
    time_trips(systems, f"Routes among {systems.systems:,} real systems", REAL_TRIPS)


def exact(galaxy: Galaxy) -> None:
    table = Table("Routes against an exact search, at 50 ly and x4")
    for goal, search, name in (("Colonia", "astar", "A*"), ("Colonia", "bfs", "Breadth first"), ("Beagle Point", "astar", "A*")):
        plot = measure(*trip_command(galaxy, Trip("Sol", goal, 50, 4)), allowed=(0, NO_ROUTE))
        found = figures(PROBE, galaxy.db, search, goal, EXACT_SECONDS)
        result = f"{found['jumps']}" if found["found"] else f"at least {found['jumps']}" if found["seconds"] >= EXACT_SECONDS else "No route"
        table.row({"From Sol to": goal, "Jumps": jumps_cell(plot), "Time": duration(plot.seconds), "Exact search": name,
                   "Its jumps": result, "Its time": duration(found["seconds"])})
