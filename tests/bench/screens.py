"""The explorer's start, keys and idling, as keystrokes.py measures them."""
import statistics
import tempfile

from galaxy import STARHOP, Galaxy
from keystrokes import Explorer, idle_load, keystroke_figures, map_figures, map_filters
from tables import Table, note

STARTS = 31
TYPED_NAMES = 5


def explorer_command(galaxy: Galaxy) -> list[str]:
    return list(map(str, galaxy.command("Sol")))


def new_home(galaxy: Galaxy) -> str:
    return tempfile.mkdtemp(dir=galaxy.setup.scratch)


def show_keys(title: str, figures: dict[str, str]) -> None:
    table = Table(title)
    for case, text in figures.items():
        table.row({"Keys": case, "Times": text})


def screens(galaxy: Galaxy) -> None:
    command, names = explorer_command(galaxy), [name for _, name, _ in galaxy.queries()[:TYPED_NAMES]]
    show_keys("The explorer", keystroke_figures(command, new_home(galaxy), names))
    starts = []
    for _ in range(STARTS):
        explorer = Explorer(command, new_home(galaxy))
        starts.append(explorer.first_screen)
        explorer.close()
    note(f"The first screen takes {statistics.median(starts):.1f} ms, as the median of {STARTS} starts.")
    for condition in map_filters(galaxy.db).values():
        show_keys(f"The map, with {' '.join(condition.split())}", map_figures(STARHOP, galaxy.db, new_home(galaxy), condition))


def idle(galaxy: Galaxy) -> None:
    table = Table("The idle explorer")
    for case, stops, follows in (("No journal", 0, False), ("Following the journal", 0, True), ("The same with a route of 20,000 stops", 20000, True)):
        table.row({"Idle": case, "Share of a core": f"{idle_load(explorer_command(galaxy), new_home(galaxy), stops, follows):.2f}%"})
