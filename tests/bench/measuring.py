"""Runs a command, and measures its time, memory and disk."""
import contextlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

DISK_INTERVAL = 0.02  # seconds between samples, and as much again for each GB, so that a long build is hardly disturbed
BLOCK = 512  # the unit in which the kernel counts a file's room and a process's writes


@dataclass
class Usage:
    seconds: float
    processor: float  # seconds, of all threads
    memory: float  # MiB resident at the peak
    written: int  # bytes
    disk: int  # bytes in the watched folders at the peak
    ended: float  # by time.perf_counter
    status: int
    out: bytes


def open_files(parent: int, folders: list[Path]) -> list[str]:
    """Those under the folders that the parent's children have open. Some have no name any more."""
    paths = []
    with contextlib.suppress(OSError):  # processes and files come and go
        for child in Path(f"/proc/{parent}/task/{parent}/children").read_text().split():
            for link in os.scandir(f"/proc/{child}/fd"):
                with contextlib.suppress(OSError):
                    if os.readlink(link).startswith(tuple(f"{folder}/" for folder in folders)):
                        paths.append(link.path)
    return paths


def disk_in_use(parent: int, folders: list[Path]) -> int:
    named = [os.path.join(under, name) for folder in folders for under, _, names in os.walk(folder) for name in names]
    blocks = {}
    for path in named + open_files(parent, folders):
        with contextlib.suppress(OSError):
            status = os.stat(path)
            blocks[status.st_ino] = status.st_blocks
    return sum(blocks.values()) * BLOCK


class DiskWatch(threading.Thread):
    def __init__(self, parent: int, folders: list[Path]) -> None:
        super().__init__(daemon=True)
        self.parent, self.folders, self.peak, self.over = parent, folders, 0, threading.Event()
        self.start()

    def run(self) -> None:
        while self.folders and not self.over.wait(DISK_INTERVAL * (1 + self.peak / 1e9)):
            self.peak = max(self.peak, disk_in_use(self.parent, self.folders))

    def finish(self) -> int:
        self.over.set()
        self.join()
        return max(self.peak, disk_in_use(self.parent, self.folders))


def measure(*command: object, watch: list[Path] | None = None, stdin: Path = Path(os.devnull), keep: bool = True,
            allowed: tuple[int, ...] = (0,)) -> Usage:
    """Memory comes from GNU time, because the peak of a child of Python's would include Python."""
    words = list(map(str, command))
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile("r") as errors, tempfile.NamedTemporaryFile("r") as report, stdin.open() as source:
        start = time.perf_counter()
        process = subprocess.Popen(["/usr/bin/time", "-q", "-o", report.name, "-f", "%M", *words], stdin=source,
                                   stdout=out if keep else subprocess.DEVNULL, stderr=errors)
        disk = DiskWatch(process.pid, watch or [])
        _, status, used = os.wait4(process.pid, 0)
        ended = time.perf_counter()
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        if process.returncode not in allowed:
            sys.exit(f"{errors.read()}bench: status {process.returncode} from: {' '.join(words)}")
        return Usage(seconds=ended - start, processor=used.ru_utime + used.ru_stime, memory=int(report.read()) / 1024,
                     written=used.ru_oublock * BLOCK, disk=disk.finish(), ended=ended, status=process.returncode, out=out.read())


def read_through(path: Path) -> None:
    """Puts the file in the page cache, so that the first to be timed does not pay for that."""
    with path.open("rb", buffering=0) as file:
        buffer = bytearray(1 << 20)
        while file.readinto(buffer):
            pass


def read_database_through(database: Path) -> None:
    """Some machines soon drop idle pages, so this comes shortly before whatever is timed."""
    for path in database.glob("segment-*/*"):
        read_through(path)


def quickest(commands: list[list[object]], seconds: float, **options: object) -> list[Usage]:
    """Runs the commands in turn, for three rounds, and up to five while the seconds last. Gives each one's quickest run."""
    rounds: list[list[Usage]] = []
    end = time.perf_counter() + seconds
    while len(rounds) < 3 or (len(rounds) < 5 and time.perf_counter() < end):
        rounds.append([measure(*command, **options) for command in commands])
    return [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds)]


def figures(*command: object) -> dict[str, float]:
    """The "name value" lines that probe and peers print. Checksums stay exact."""
    lines = map(str.split, measure(*command).out.decode().splitlines())
    return {name: float(value) if "." in value else int(value) for name, value in lines}
