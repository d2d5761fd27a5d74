"""Queries in process: against the peers, against a scan of the dump, and with nothing in the page cache."""
import shlex
import shutil

from galaxy import PEERS, PROBE, Galaxy
from measuring import figures, quickest
from tables import Table, duration, must_agree, note, ratio

PEER_NAMES = {"sqlite": "SQLite", "nanoflann": "nanoflann", "marisa": "marisa-trie"}
BATCH_PASSES = 5  # the first also pays for mapping the pages, which no figure in process includes
# A row's label, starhop's figure, and the figures of the peers that give as much.
NEAR = ("50 ly, whole systems", "near", ["sqlite.near"])
IDS = ("50 ly, ids and distances", "ids", ["nanoflann.near"])
COMPLETE = ("20 completions", "complete", ["sqlite.complete", "marisa.complete"])
NAME = ("By name", "name", ["sqlite.name", "marisa.name"])
ID = ("By id64", "id", ["sqlite.id"])


def from_dump(galaxy: Galaxy, *command: object) -> dict[str, float]:
    unpacker = "igzip" if shutil.which("igzip") else "gzip"
    return figures("bash", "-o", "pipefail", "-c", f'{unpacker} -dc "$0" | "$@"', galaxy.dump, *command)


class Comparison:
    """Times starhop and some peers, and prints a row for each query."""

    def __init__(self, galaxy: Galaxy, title: str, peers: list[str]) -> None:
        self.table, self.every_form = Table(title), galaxy.setup.every_form
        self.peers = [] if galaxy.is_large else peers  # they hold the galaxy in memory
        mode = "every" if self.every_form else "best"
        self.theirs = from_dump(galaxy, PEERS, mode, galaxy.workload, galaxy.setup.scratch, galaxy.db, *peers) if self.peers else {}
        self.ours = figures(PROBE, galaxy.db, "queries", galaxy.workload)
        self.query_count = len(galaxy.queries())
        self.shown_forms: dict[str, float] = {}

    def forms(self, rival: str) -> list[str]:
        """The fastest first."""
        names = (name for name in self.theirs if name.startswith(f"{rival}:") and f"{name}.sum" in self.theirs)
        return sorted(names, key=lambda name: self.theirs[f"{name}.ratio"])

    def row(self, label: str, microseconds: float, rivals: list[str], took_turns: bool = False) -> None:
        cells = {"Query": label, "Time": duration(microseconds / 1e6), **{PEER_NAMES[peer]: "" for peer in self.peers}}
        for rival in rivals:
            if forms := self.forms(rival):
                times = self.theirs[f"{forms[0]}.ratio"] if took_turns else min(map(self.theirs.get, forms)) / microseconds
                cells[PEER_NAMES[rival.split(".")[0]]] = ratio(times, 1)
                self.shown_forms.update({form: self.theirs[form] for form in (forms if self.every_form else forms[:1])})
        self.table.row(cells)

    def compare(self, label: str, kind: str, rivals: list[str]) -> None:
        for rival in rivals:
            # All that marisa-trie's lookup tells is that the name is there.
            expected = self.query_count if rival == "marisa.name" else self.ours[f"starhop.{kind}.sum"]
            for form in self.forms(rival):
                must_agree(f"the answers of starhop and {form}", expected, self.theirs[f"{form}.sum"])
        self.row(label, self.ours[f"starhop.{kind}"], rivals, took_turns=True)

    def show_forms(self) -> None:
        if not self.peers:
            note("The peers are left out: they would hold all of so large a galaxy in memory.")
            return
        note("A peer's column says how many times as fast starhop is. The answers agree.")
        table = Table("The peers' forms")
        for form, microseconds in self.shown_forms.items():
            table.row({"Form": f"`{form}`", "Time": duration(microseconds / 1e6)})


def batch_microseconds(galaxy: Galaxy, lines: list[str]) -> float:
    path, lines = galaxy.setup.scratch / "batch", lines * BATCH_PASSES
    path.write_text("\n".join(lines) + "\n")
    return quickest([galaxy.command("batch", "--json")], 1, stdin=path, keep=False)[0].seconds * 1e6 / len(lines)


def queries(galaxy: Galaxy) -> None:
    comparison = Comparison(galaxy, "Queries", list(PEER_NAMES))
    for query in (NEAR, IDS, COMPLETE, NAME, ID):
        comparison.compare(*query)
    near = [f"near {place} --radius 50" for place, _, _ in galaxy.queries()]
    complete = [f"complete {shlex.quote(prefix)}" for _, _, prefix in galaxy.queries()]
    comparison.row("50 ly through `batch --json`", batch_microseconds(galaxy, near), ["sqlite.near"])
    comparison.row("20 completions through `batch --json`", batch_microseconds(galaxy, complete), ["sqlite.complete"])
    comparison.row("Forgiving search, the slowest of 100", comparison.ours["starhop.search"], [])
    note(f"50 ly holds {comparison.ours['starhop.hits']:.0f} systems on average.")
    comparison.show_forms()


def names(galaxy: Galaxy) -> None:
    comparison = Comparison(galaxy, "Names", ["marisa"])
    for query in (COMPLETE, NAME):
        comparison.compare(*query)
    comparison.show_forms()


def scan(galaxy: Galaxy) -> None:
    ours = figures(PROBE, galaxy.db, "scan", galaxy.workload)
    must_agree("the database and a scan of the dump", ours, from_dump(galaxy, PEERS, "scan", galaxy.workload))
    note(f"All {ours['scan.count']:,} systems, and a sample of queries, agree with a scan of the dump.")


def cold(galaxy: Galaxy) -> None:
    table = Table("Cold queries")
    found = figures(PROBE, galaxy.db, "cold", galaxy.workload)
    for label, kind in (("50 ly", "near"), COMPLETE[:2], NAME[:2], ID[:2], ("Class counts within 1,000 ly", "count"), ("Forgiving search", "search")):
        table.row({"Query": label, "Pages": f"{found[f'advised.{kind}.pages']:,.0f}", "Time": duration(found[f"advised.{kind}.ms"] / 1e3),
                   "Pages with default readahead": f"{found[f'default.{kind}.pages']:,.0f}", "Time with it": duration(found[f"default.{kind}.ms"] / 1e3)})
    del galaxy.db  # so that the next part reads it back into the page cache
