"""A single query from a script: the whole process, against /bin/true and against the baseline."""
import os
import random
import statistics
import sys
import time

from galaxy import STARHOP, Galaxy
from tables import Table, duration, ratio

ROUNDS = 101
SILENCE = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_RDWR, 0) for fd in range(3)]


def process_seconds(command: list[object], environment: dict[str, str]) -> float:
    """Starts it with as little of Python's own work as possible, since that would make every ratio look smaller."""
    words = list(map(str, command))
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(words[0], words, environment, file_actions=SILENCE), 0)
    seconds = time.perf_counter() - start
    if status:
        sys.exit(f"bench: failed: {' '.join(words)}")
    return seconds


def command_lines(place: str, name: str, prefix: str) -> dict[str, list[str]]:
    return {"--version": ["--version"], "show NAME": ["show", "--json", name], "complete PREFIX": ["complete", prefix],
            "near X,Y,Z --radius 50": ["near", place, "--radius", "50", "--json"]}


def command(galaxy: Galaxy) -> None:
    table = Table("A single query from a script")
    baseline, environment, chance = galaxy.setup.baseline, dict(os.environ), random.Random(1)
    programs = [STARHOP, baseline] if baseline else [STARHOP]
    times: dict[object, list[float]] = {}
    for query in galaxy.queries()[:ROUNDS]:
        runs = [((label, number), galaxy.command(*words, program=program))
                for label, words in command_lines(*query).items() for number, program in enumerate(programs)]
        runs.append(("true", ["/bin/true"]))
        chance.shuffle(runs)  # no program always finds the caches as the same other one left them
        for key, words in runs:
            times.setdefault(key, []).append(process_seconds(words, environment))
    median = {key: statistics.median(each) for key, each in times.items()}
    for label in command_lines("", "", ""):
        cells = {"Command": f"`{label}`", "Time": duration(median[label, 0]), "Against `/bin/true`": ratio(median[label, 0], median["true"])}
        if baseline:
            cells |= {galaxy.setup.baseline_name: duration(median[label, 1]), "As fast": ratio(median[label, 1], median[label, 0])}
        table.row(cells)
    table.row({"Command": "`/bin/true`", "Time": duration(median["true"])})
