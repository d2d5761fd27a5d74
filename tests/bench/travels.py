"""A made-up journal of a commander who has flown a great deal, through systems that the database has."""
import json
import math
import random
import subprocess
from pathlib import Path

from journals import line

JUMPS, JUMPS_AT_HOME = 50_000, 10_000
JUMP_LY = 45
SOL, CORE, COLONIA = (0, 0, 0), (25, -21, 25900), (-9530, -910, 19808)


def points_of_trips(count: int) -> list[list[float]]:
    """A jump apart. Each trip joins Sol, the core or Colonia to somewhere in the inner galaxy."""
    dice, points = random.Random(1), []
    while len(points) < count:
        start = dice.choice([SOL, CORE, COLONIA])
        end = (dice.gauss(0, 9000), dice.gauss(0, 200), dice.gauss(CORE[2], 9000))
        jumps = math.ceil(math.dist(start, end) / JUMP_LY)
        points += [[a + (b - a) * jump / jumps for a, b in zip(start, end)] for jump in range(jumps)]
    return points[:count]


def write_travels(starhop: object, database: object, folder: Path) -> None:
    queries = [f"near Sol --radius 5000 --limit {JUMPS_AT_HOME}"]
    queries += ["near {:.0f},{:.0f},{:.0f} --radius 500 --limit 1".format(*point) for point in points_of_trips(JUMPS - JUMPS_AT_HOME)]
    answers = subprocess.run([starhop, "--db", database, "batch", "--json"], input="\n".join(queries), text=True,
                             stdout=subprocess.PIPE, check=True).stdout
    systems = [system for answer in answers.splitlines() for system in json.loads(answer)]
    now = 1_640_000_000
    lines = [line(now, "Fileheader", part=1, gameversion="4.0.0.1904"), line(now, "Commander", FID="F1", Name="Tester")]
    lines += [line(now + 60 * number, "FSDJump", StarSystem=system["name"], SystemAddress=system["id64"],
                   StarPos=[system["coords"][axis] for axis in "xyz"]) for number, system in enumerate(systems)]
    (folder / "Journal.2021-12-20T113320.01.log").write_bytes(b"".join(lines))
