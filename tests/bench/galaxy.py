"""The programs under test, and a galaxy's dump, database and queries, each made when it is first needed."""
import functools
import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from measuring import Usage, measure, read_database_through, read_through

BUILD = Path(os.environ.get("STARHOP_BUILD", ".")).resolve()
STARHOP, PROBE, PEERS = BUILD / "starhop", BUILD / "tests/bench/probe", BUILD / "tests/bench/peers"
LARGE_DUMP_BYTES = 1e9  # about 30 M systems; beyond this the slowest comparisons are left out


@dataclass
class Setup:
    folder: Path  # keeps generated dumps and their databases for the next run
    scratch: Path  # is deleted afterwards
    baseline: Path | None  # another starhop
    real_dump: Path | None
    every_form: bool  # of each peer

    @functools.cached_property
    def baseline_name(self) -> str:
        return measure(self.baseline, "--version").out.decode().split()[1]


@dataclass
class Build:
    usage: Usage
    systems: int
    size: int  # of the database, in bytes
    files: object  # their sizes and hashes


def generated_dump(folder: Path, systems: int) -> Path:
    dump = folder / f"realistic-{systems}.json.gz"
    if not dump.exists():
        part, packer = dump.with_suffix(".part"), "pigz" if shutil.which("pigz") else "gzip"
        subprocess.run(["bash", "-o", "pipefail", "-c", f'"$0" generate {systems} --realistic | {packer} >"$1"', STARHOP, part], check=True)
        part.rename(dump)
    return dump


def database_info(db: Path, program: Path = STARHOP) -> dict:
    return json.loads(measure(program, "--db", db, "info", "--json").out)


class Galaxy:
    def __init__(self, setup: Setup, dump: Path, given_db: Path | None = None) -> None:
        """`given_db` was built from the dump, and is only read."""
        self.setup, self.dump, self.given_db = setup, dump, given_db
        self.kept_db = setup.folder / f"{dump.name}.db"
        self.is_large = dump.stat().st_size > LARGE_DUMP_BYTES

    def build(self, *options: object, program: Path = STARHOP, source: str | None = None, keep: bool = False) -> Build:
        db, cache = self.setup.scratch / "db", self.setup.scratch / "cache"
        os.sync()  # what an earlier build wrote is not this one's to wait for
        usage = measure(program, "--db", db, "build", source or self.dump, "--cache", cache, *options, watch=[db, cache])
        info = database_info(db, program)
        files = [segment["files"] for segment in json.loads((db / "manifest.json").read_text())["segments"]]
        if keep:
            shutil.rmtree(self.kept_db, ignore_errors=True)
            db.rename(self.kept_db)
        for folder in (db, cache):
            shutil.rmtree(folder, ignore_errors=True)
        return Build(usage, info["systems"], info["bytes"], files)

    @functools.cached_property
    def own_build(self) -> Build:
        read_through(self.dump)
        return self.build(keep=not self.given_db)

    @functools.cached_property
    def baseline_build(self) -> Build:
        read_through(self.dump)
        return self.build(program=self.setup.baseline)

    @functools.cached_property
    def db(self) -> Path:
        """In the page cache. One from an earlier run is used only if it is newer than the program and the dump."""
        db, manifest = self.given_db or self.kept_db, self.kept_db / "manifest.json"
        is_fresh = manifest.exists() and manifest.stat().st_mtime > max(path.stat().st_mtime for path in (STARHOP, self.dump))
        if not self.given_db and not is_fresh:
            self.own_build
        read_database_through(db)
        return db

    @functools.cached_property
    def systems(self) -> int:
        return database_info(self.db)["systems"]

    @functools.cached_property
    def workload(self) -> Path:
        """The queries, as workload.h describes them."""
        path = self.setup.scratch / f"{self.dump.name}.queries"
        path.write_bytes(measure(PROBE, self.db, "pick").out)
        return path

    def queries(self) -> list[tuple[str, str, str]]:
        """The place, name and prefix of each query, as one would type them."""
        lines = (line.split(" ", 5) for line in self.workload.read_text().splitlines())
        return [(",".join(str(int(units) / 32) for units in at), name, name[:int(size)]) for *at, _, size, name in lines]

    def command(self, *arguments: object, program: Path = STARHOP) -> list[object]:
        return [program, "--db", self.db, *arguments]
