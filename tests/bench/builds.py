"""The build from a local file, against unpacking alone and against the baseline."""
import shutil

from galaxy import Build, Galaxy
from measuring import measure
from tables import Table, duration, must_agree, note, ratio


def room_cells(build: Build) -> dict[str, str]:
    return {"Memory": f"{build.usage.memory:.0f} MiB", "Disk a system": f"{build.usage.disk / build.systems:.1f} B",
            "Database a system": f"{build.size / build.systems:.2f} B"}


def build(galaxy: Galaxy) -> None:
    table = Table("The build")
    builds = {"starhop": galaxy.own_build}
    if galaxy.setup.baseline:
        builds[galaxy.setup.baseline_name] = galaxy.baseline_build
    left_out = {"gzip": "it takes minutes on so large a dump"} if galaxy.is_large else {}
    if not shutil.which("igzip"):
        left_out["igzip"] = "it is not installed (Debian's package is isal)"
    unpacking = {f"`{tool} -t`": measure(tool, "-t", galaxy.dump).seconds for tool in ("igzip", "gzip") if tool not in left_out}
    for name, each in builds.items():
        against = {f"Against {tool}": ratio(each.usage.seconds, seconds) for tool, seconds in unpacking.items()}
        table.row({"Program": name, "Time": duration(each.usage.seconds), "Processor": duration(each.usage.processor), **against, **room_cells(each)})
    for tool, seconds in unpacking.items():
        table.row({"Program": tool, "Time": duration(seconds)})
    for tool, reason in left_out.items():
        note(f"`{tool} -t` is left out: {reason}.")
    if galaxy.setup.baseline:
        ours, theirs = galaxy.own_build, galaxy.baseline_build
        must_agree("the numbers of systems", ours.systems, theirs.systems)
        note(f"The build is {ratio(theirs.usage.seconds, ours.usage.seconds)} as fast as {galaxy.setup.baseline_name}'s, "
             f"in {ratio(ours.usage.memory, theirs.usage.memory)} its memory.")


def memory(galaxy: Galaxy) -> None:
    table = Table("The build in little memory")
    usual, small = galaxy.own_build, galaxy.build("--memory", 128)
    for limit, each in (("The default", usual), ("`--memory 128`", small)):
        table.row({"Limit": limit, "Time": duration(each.usage.seconds), **room_cells(each)})
    must_agree("the files at the two limits", usual.files, small.files)
    note("The files are the same.")
