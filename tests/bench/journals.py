"""Made-up journals with the size and shape of four years of real ones, and the history's speed on them against grep's."""
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from galaxy import STARHOP, Galaxy
from tables import Table, duration, ratio

FILES, BYTES, JUMPS = 1327, 655_000_000, 8700
RUNS = 5
# Event, how often, and a typical length in bytes. Most lines are short, and a few lists take most of the room.
FILLERS = [("FSSSignalDiscovered", 300, 190), ("Music", 80, 85), ("ReceiveText", 90, 290), ("ShipTargeted", 110, 330),
           ("Scan", 70, 1050), ("ShipLocker", 25, 2600), ("Cargo", 30, 100), ("FuelScoop", 20, 105), ("MaterialCollected", 25, 150),
           ("SupercruiseEntry", 12, 170), ("SupercruiseExit", 12, 230), ("Docked", 6, 1100), ("Undocked", 6, 170),
           ("StartJump", 12, 110), ("Loadout", 3, 8000), ("StoredModules", 1, 20000), ("Materials", 1, 7000)]


def stamp(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def line(seconds: int, event: str, size: int = 0, **fields: object) -> bytes:
    """Spaced as the game does it, and filled up to about `size` with a list of small objects."""
    text = f'{{ "timestamp":"{stamp(seconds)}", "event":"{event}"' + "".join(f', "{key}":{json.dumps(value)}' for key, value in fields.items())
    item = '{ "Name":"$some_thing_name;", "Name_Localised":"Some Thing", "Count":12, "Value":0.125000 }'
    if size > len(text) + 2 * len(item):
        text += ', "Items":[ ' + ", ".join([item] * ((size - len(text)) // (len(item) + 2))) + " ]"
    elif size > len(text):
        text += f', "Detail":"{"x" * max(size - len(text) - 16, 0)}"'
    return (text + " }\r\n").encode()


def place(number: int) -> dict[str, object]:
    return {"StarSystem": f"Made Up AB-C d1-{number}", "SystemAddress": 1000 + number, "StarPos": [number * 3.5, number % 97, number % 89]}


def write_journals(folder: Path) -> None:
    dice, jumps, here = random.Random(1), 0, 0
    for number in range(FILES):
        now = 1_640_000_000 + number * 90_000
        fillers = [line(now, event, size) for event, _, size in FILLERS]
        average = sum(len(text) * often for text, (_, often, _) in zip(fillers, FILLERS)) / sum(often for _, often, _ in FILLERS)
        lines = [line(now, "Fileheader", part=1, gameversion="4.0.0.1904"), line(now, "Commander", FID="F1", Name="Tester"),
                 line(now, "LoadGame", 500, FID="F1", Commander="Tester", Ship="Asp", GameMode="Solo"), line(now, "Location", 2500, **place(here))]
        legs = JUMPS * (number + 1) // FILES - jumps
        for leg in range(legs):
            here = dice.randrange(6000)
            lines += dice.choices(fillers, [often for _, often, _ in FILLERS], k=round((BYTES / FILES / legs - 2400) / average))
            lines += [line(now + leg, "StartJump", JumpType="Hyperspace", SystemAddress=1000 + here, StarClass="K"),
                      line(now + leg + 1, "FSDJump", 1800, **place(here), JumpDist=41.5)]
        jumps += legs
        (folder / time.strftime("Journal.%Y-%m-%dT%H%M%S.01.log", time.gmtime(now))).write_bytes(b"".join(lines))


def timed(command: list[object], env: dict[str, str]) -> tuple[float, bytes]:
    """The output goes to a pipe: with /dev/null there, grep stops at its first match."""
    start = time.perf_counter()
    out = subprocess.run(list(map(str, command)), env=env, check=True, stdout=subprocess.PIPE).stdout
    return time.perf_counter() - start, out


def history_times(parent: Path) -> dict[str, float]:
    """Median seconds. The journals are made under `parent`, and deleted afterwards."""
    with tempfile.TemporaryDirectory(dir=parent) as name:
        home = Path(name)
        write_journals(home)
        env = {"HOME": name, "PATH": os.environ["PATH"], "LC_ALL": "C"}
        journals = sorted(home.glob("Journal.*"))
        log = [STARHOP, "log", "--json", "--journal", home]
        rounds = []
        for number in range(RUNS):
            (home / ".local/state/starhop/history.bin").unlink(missing_ok=True)
            grep, counts = timed(["grep", "-chF", '"event":"FSDJump"', *journals], env)
            first, jumps = timed(log, env)
            again, same = timed(log, env)
            if not sum(map(int, counts.split())) == len(json.loads(jumps)) == JUMPS + number or same != jumps:
                sys.exit("grep and the log differ")
            with journals[-1].open("ab") as journal:
                journal.write(line(1_800_000_000 + number, "FSDJump", **place(number)))
            rounds.append({"grep": grep, "The first time": first, "With nothing new": again, "With one new jump": timed(log, env)[0]})
        return {key: statistics.median(each[key] for each in rounds) for key in rounds[0]}


def history(galaxy: Galaxy) -> None:
    table = Table("The history")
    times = history_times(galaxy.setup.scratch)
    for name, seconds in times.items():
        table.row({"Run": name, "Time": duration(seconds), "Against grep": ratio(seconds, times["grep"])})
