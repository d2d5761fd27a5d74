"""The build from a URL: how long it goes on after the last byte, and how much disk it needs."""
from galaxy import Galaxy
from slow_server import serving
from tables import Table, duration, must_agree, note, ratio

SLOWER = 1.1  # the slow link takes this many times as long as a build from the file
WHOLE, REGION = "The galaxy", "1,000 ly around Sol"
OPTIONS = {WHOLE: [], REGION: ["--around", "0,0,0", "--radius", 1000]}


def download(galaxy: Galaxy) -> None:
    table = Table("The build from a download")
    local, baseline = galaxy.own_build, galaxy.setup.baseline
    whose, yardstick = (f"{galaxy.setup.baseline_name}'s", galaxy.baseline_build) if baseline else ("a local", local)
    slow = SLOWER * local.usage.seconds
    # A link without a limit is the hardest on the disk, should a download run ahead of its reader.
    cases = [(WHOLE, slow), (REGION, 0)] if galaxy.is_large else [(WHOLE, slow), (WHOLE, 0), (REGION, slow), (REGION, 0)]
    for scope, seconds in cases:
        with serving(galaxy.dump, seconds) as server:
            build = galaxy.build(*OPTIONS[scope], source=server.url)
        wait = build.usage.ended - server.last_byte
        # A reader that falls behind delays the last byte, which must not pass for a short wait.
        held_up = max(server.last_byte - server.first_byte - seconds, 0)
        table.row({
            "Scope": scope, "Link": f"{server.size / seconds / 1e6:.0f} MB/s" if seconds else "No limit", "In all": duration(build.usage.seconds),
            "Link held up": f"{held_up:.2f} s" if seconds else "", "After the last byte": f"{wait:.2f} s",
            f"Both, against {whose} build": ratio(held_up + wait, yardstick.usage.seconds) if seconds else "",
            "Memory": f"{build.usage.memory:.0f} MiB", "Disk": f"{build.usage.disk / 1e6:,.0f} MB",
            "Disk a system kept": f"{build.usage.disk / build.systems:,.1f} B"})
        if scope == WHOLE:
            must_agree("the files from the download and from the local dump", build.files, local.files)
    note(f"From the local file, {whose} build takes {duration(yardstick.usage.seconds)}. The galaxy's files are the same either way.")
