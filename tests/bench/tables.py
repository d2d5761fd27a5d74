"""The benchmark's output, which is Markdown."""
import sys


class Table:
    """Prints each row when it has been measured. The first row's keys are the headings."""

    def __init__(self, title: str) -> None:
        self.headings: list[str] = []
        print(f"\n## {title}\n", flush=True)

    def row(self, cells: dict[str, object]) -> None:
        if not self.headings:
            self.headings = list(cells)
            print("| " + " | ".join(cells) + " |\n" + "|---" * len(cells) + "|")
        print("| " + " | ".join(str(cells.get(heading, "")) for heading in self.headings) + " |", flush=True)


def note(text: str) -> None:
    print(f"\n{text}", flush=True)


def must_agree(what: str, *answers: object) -> None:
    if any(answer != answers[0] for answer in answers):
        sys.exit(f"bench: {what} differ: {answers}")


def rounded(number: float, digits: int) -> str:
    """To so many significant digits, but a large number keeps all of its whole part."""
    return f"{number:,.0f}" if number >= 10 ** (digits - 1) else f"{number:#.{digits}g}".rstrip(".")


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{rounded(seconds / size, 3)} {unit}"
    return f"{rounded(seconds * 1e6, 3)} µs"


def ratio(number: float, other: float) -> str:
    return rounded(number / other, 3 if number >= other else 2) + "x"
