"""Times the real explorer through a pseudo-terminal, from a key to its first answer and to the finished screen.

Silence does not show that a screen is finished, since a frozen explorer is silent too. The explorer does its slow work
on threads that end with the work. So it has finished when it has read all input and sleeps with one thread, and does so
again after a key that means nothing. That key shows that it was waiting for input, and not stuck.

`python3 keystrokes.py STARHOP DATABASE [list|map|class|visited|visited-class|unvisited|region]...` runs this part alone.
"""
import fcntl
import functools
import json
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import threading
import time
from pathlib import Path
from typing import NamedTuple

from measuring import read_database_through
from travels import write_travels

LOOK_SECONDS = 0.002  # of silence, between looks at the process
PATIENCE_SECONDS = 60
REPEAT_SECONDS = 1 / 30  # of a held key
FLOOD_SECONDS = 0.001  # between keys that come faster than frames
UP, DOWN, HOME, END, PAGE_UP, PAGE_DOWN = "\033OA", "\033OB", "\033[1~", "\033[4~", "\033[5~", "\033[6~"
MEANINGLESS = "\033[99~"


class Timing(NamedTuple):
    """In ms. A key that changes nothing on the screen counts until the explorer is known to have finished with it."""
    first: float
    finished: float
    processor: float  # of all threads


class Setting(str):
    """Keys that only set the scene."""


class Explorer:
    def __init__(self, command: list[str], state: str, columns: int = 140, rows: int = 40) -> None:
        self.terminal, self.side = pty.openpty()
        fcntl.ioctl(self.side, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        env = {"TERM": "screen-256color", "LANG": "C.UTF-8", "HOME": state, "PATH": os.environ["PATH"]}
        start = time.perf_counter()
        self.process = subprocess.Popen(command, stdin=self.side, stdout=self.side, env=env)
        select.select([self.terminal], [], [], PATIENCE_SECONDS)
        self.first_screen = self.finish(start, 0).finished

    def sleep_number(self) -> str | None:
        """How often it has gone to sleep, if it now sleeps with one thread and has read all input."""
        if self.process.poll() is not None:
            raise RuntimeError(f"the explorer ended with status {self.process.returncode}")
        if select.select([self.side], [], [], 0)[0]:
            return None
        status = dict(line.split(":", 1) for line in Path(f"/proc/{self.process.pid}/status").read_text().splitlines())
        is_asleep = status["State"].split()[0] == "S" and int(status["Threads"]) == 1
        return status["voluntary_ctxt_switches"] if is_asleep else None

    def read_until_asleep(self) -> list[float]:
        """The times at which output came. The kernel reads state and threads at different moments, so two looks must agree."""
        times, deadline = [], time.perf_counter() + PATIENCE_SECONDS
        while time.perf_counter() < deadline:
            if select.select([self.terminal], [], [], LOOK_SECONDS)[0]:
                os.read(self.terminal, 1 << 20)
                times.append(time.perf_counter())
            elif (number := self.sleep_number()) and number == self.sleep_number():
                if not select.select([self.terminal], [], [], 0)[0]:
                    return times
        raise RuntimeError(f"the explorer did not finish in {PATIENCE_SECONDS} s")

    def finish(self, start: float, cpu_before: float) -> Timing:
        times = self.read_until_asleep()
        used = self.cpu_seconds() - cpu_before
        os.write(self.terminal, MEANINGLESS.encode())
        times += self.read_until_asleep()
        times = times or [time.perf_counter()]
        return Timing((times[0] - start) * 1000, (times[-1] - start) * 1000, used * 1000)

    def press(self, keys: str) -> Timing:
        cpu_before, start = self.cpu_seconds(), time.perf_counter()
        os.write(self.terminal, keys.encode())
        return self.finish(start, cpu_before)

    def play(self, keys: list[str]) -> list[Timing]:
        """Each key gets its finished screen, and they come no faster than a held key repeats."""
        timings = []
        for key in keys:
            due = time.perf_counter() + REPEAT_SECONDS
            timing = self.press(key)
            if not isinstance(key, Setting):
                timings.append(timing)
            time.sleep(max(due - time.perf_counter(), 0))
        return timings

    def flood(self, keys: str) -> Timing:
        """Sends keys without waiting for their frames, and times the last. Any that queued up would delay it."""
        for key in keys[:-1]:
            os.write(self.terminal, key.encode())
            due = time.perf_counter() + FLOOD_SECONDS
            while (left := due - time.perf_counter()) > 0:
                if select.select([self.terminal], [], [], left)[0]:
                    os.read(self.terminal, 1 << 20)
        return self.press(keys[-1])

    def cpu_seconds(self) -> float:
        """Of all its threads, from the clock that Linux keeps for each process."""
        return time.clock_gettime(~self.process.pid << 3 | 2)

    def close(self) -> None:
        self.process.terminate()
        self.process.wait()
        os.close(self.terminal)
        os.close(self.side)


def frozen_key(explorer: Explorer) -> Timing:
    """A check of the benchmark itself: it must count the second for which the explorer is stopped."""
    explorer.process.send_signal(signal.SIGSTOP)
    start = time.perf_counter()
    threading.Timer(1, explorer.process.send_signal, [signal.SIGCONT]).start()
    os.write(explorer.terminal, b"s")
    timing = explorer.finish(start, explorer.cpu_seconds())
    if timing.finished < 1000:
        raise RuntimeError(f"a freeze of a second counted as {timing.finished:.0f} ms")
    return timing


def summary(timings: list[Timing]) -> str:
    """The median, the 99th percentile and the worst of each time."""
    def spread(times: tuple[float, ...]) -> str:
        ordered = sorted(times)
        return " / ".join(f"{ordered[len(ordered) * percent // 100]:.1f}" for percent in (50, 99)) + f" / {ordered[-1]:.1f}"
    return "{:3} keys, median / 99% / worst ms: first {}; finished {}; processor {}".format(len(timings), *map(spread, zip(*timings)))


def script(names: list[str]) -> dict[str, list[str]]:
    core = "/sagittarius a*\r:class all\r"
    return {
        "one-letter prefix": [Setting(":radius 50\r/"), *(key for letter in "bcdfghjklmnprstvwz" for key in (letter, "\x7f")), Setting("\x03")],
        "typing a name and going there": [key for name in names for key in ("/", *name, "\r")],
        "typing with a slip": [Setting("/"), *"shinrata dezhra", "\r"],
        "1,000 ly in the core": [Setting(core + ":radius 1000\r")] + ["-", "+", END, PAGE_UP, UP, HOME, PAGE_DOWN, DOWN, "s", "s", "\r", "\x7f"] * 4,
        "widening the radius in the core": [Setting(core + ":radius 20\r"), *"+" * 17] * 3,
        "the nearest of a very rare class": [key for code in ("DBZ", "SMBH", "WO", "CJ", "planet")
                                             for key in (Setting("/sol\r:radius 50\r:class " + code), "\r", DOWN, "\r")],
        "the map, from 2 ly to the galaxy": [Setting(core + ":radius 2\r"), *"Z" * 21, *"vvv", *"z" * 21],
    }


def keystroke_timings(command: list[str], state: str, names: list[str]) -> dict[str, list[Timing]]:
    explorer = Explorer(command, state)
    timings = {case: explorer.play(keys) for case, keys in script(names).items()}
    explorer.close()
    return timings


def keystroke_times(command: list[str], state: str, names: list[str]) -> dict[str, list[float]]:
    """Only the times to the finished screen."""
    return {case: [timing.finished for timing in each] for case, each in keystroke_timings(command, state, names).items()}


def keystroke_figures(command: list[str], state: str, names: list[str]) -> dict[str, str]:
    timings = keystroke_timings(command, state, names)
    timings["all of these"] = sum(timings.values(), [])
    explorer = Explorer(command, state)
    timings["check: stopped for a second"] = [frozen_key(explorer)]
    explorer.close()
    return {case: summary(each) for case, each in timings.items()}


def idle_load(command: list[str], state: str, stops: int, follows: bool, seconds: float = 5) -> float:
    """The percentage of a core that the explorer takes while nothing happens."""
    route, logs = Path(state, "route.csv"), Path(state, "logs")
    route.write_text("System Name,X,Y,Z\n" + "".join(f"Stop {i},{i},0,0\n" for i in range(stops)))
    logs.mkdir()
    (logs / "Journal.2026-01-01T000000.01.log").write_text(json.dumps(
        {"timestamp": "2026-01-01T00:00:00Z", "event": "Location", "StarSystem": "Sol", "SystemAddress": 10477373803,
         "StarPos": [0, 0, 0]}) + "\r\n")
    explorer = Explorer(command + (["--journal", str(logs)] if follows else []), state)
    if stops:
        explorer.press(f":read {route}\r")
    before = explorer.cpu_seconds()
    time.sleep(seconds)
    used = explorer.cpu_seconds() - before
    explorer.close()
    return 100 * used / seconds


def held_key_figures(command: list[str], state: str, condition: str) -> dict[str, str]:
    """On a map that fills 160x50, filtered by a command."""
    moves = "}" * 12 + "]" * 24 + "L" * 8 + "K" * 4 + "H" * 8 + "J" * 4 + "{" * 4
    zooms = "Z" * 21 + "z" * 21
    scenes = {
        "50 ly around Sol": ("/sol\r:radius 50\r", moves),
        "2,000 ly around Sol": ("Z" * 8, moves),
        "200 ly in the core": ("/sagittarius a*\r:radius 200\r", moves),
        "6,000 ly in the core": ("Z" * 7, moves),
        "the whole galaxy": ("g", moves),
        "zooming in the core": ("/sagittarius a*\r:radius 2\r", zooms),
        "zooming at Sol": ("/sol\r:radius 2\r", zooms),
    }
    explorer = Explorer(command, state, 160, 50)
    explorer.press(f"{condition}\rM")
    timings = {scene: explorer.play([Setting("vvv" + setting), *keys]) for scene, (setting, keys) in scenes.items()}
    timings["all held keys"] = sum(timings.values(), [])
    explorer.press("/sagittarius a*\r:radius 200\r}}}}}}")
    timings["the last of 100 keys in 0.1 s"] = [explorer.flood("]" * 100) for _ in range(5)]
    explorer.close()
    return {scene: summary(each) for scene, each in timings.items()}


def map_filters(database: object) -> dict[str, str]:
    filters = {"map": ":class all", "class": ":class N", "visited": ":visited yes", "visited-class": ":visited yes\r:class KGBFOAM",
               "unvisited": ":visited no"}
    if Path(database, "regions.layer").exists():
        filters["region"] = ":region galactic centre"
    return filters


def map_figures(starhop: object, database: object, home: str, condition: str) -> dict[str, str]:
    """A filter by visits gets a long history to go by."""
    command = [str(starhop), "--db", str(database), "Sol"]
    if ":visited" in condition:
        write_travels(starhop, database, Path(home))
        command += ["--journal", home]
    return held_key_figures(command, home, condition)


def main(starhop: str, database: str, *parts: str) -> None:
    command = [starhop, "--db", database, "Sol"]

    def names() -> list[str]:
        near = subprocess.check_output([starhop, "--db", database, "near", "2000,0,20000", "--radius", "5000", "--limit", "5", "--json"])
        return [system["name"] for system in json.loads(near)]

    measures = {"list": lambda home: keystroke_figures(command, home, names())}
    for part, condition in map_filters(database).items():
        measures[part] = functools.partial(map_figures, starhop, database, condition=condition)
    if unknown := set(parts) - set(measures):
        sys.exit(f"{min(unknown)} is not a part for this database; there are {', '.join(measures)}")
    for part in parts or measures:
        print(part)
        read_database_through(Path(database))
        with tempfile.TemporaryDirectory() as home:
            for case, figures in measures[part](home).items():
                print(f"  {case:33}{figures}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
