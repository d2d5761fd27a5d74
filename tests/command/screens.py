"""The wizard and the explorer in a real terminal."""
import base64
import gzip
import json
import re
import signal
import time

from harness import DATA, dump, generated, main, needs_data, system
from server import Server
from terminal import TerminalCase

SHELL_NAME = "Véga $(touch x) 'Nova'"  # would run a command, if a shell ever saw it
LINE = [system(1, "Home", star="G (White-Yellow) Star"),
        system(2, "Pulsar", 9, star="Neutron Star"),
        system(3, SHELL_NAME, 40, needsPermit=True),
        system(4, "Evil\x1b[2JName", 0, 0, -3, star=None),
        system(5, "Goal", 48, 2)]
LEFT_BUTTON, WHEEL_UP = 0, 64
BRAILLE = "[\u2801-\u28ff]"


def event(name, **fields):
    return json.dumps({"timestamp": "2026-07-01T18:25:33Z", "event": name, **fields}).encode() + b"\r\n"


def arrival(name, id64, x):
    return event("FSDJump", StarSystem=name, SystemAddress=id64, StarPos=[x, 0, 0])


class Screens(TerminalCase):
    @needs_data
    def test_the_wizard_builds_the_real_dump_and_opens_the_explorer(self):
        server = Server(self, (DATA / "systems_1day.json.gz").read_bytes())
        self.start()
        self.see("The whole galaxy", "A region", "six months", "Neutron", "file or URL", "demo")
        self.keys("Enter")
        self.see("Download +6.36 GB", "Disk .* free", "Memory")
        self.assertEqual(server.requests, [])
        self.keys("Escape", "5", server.url, "Enter")
        self.see("Requirements")
        self.tmux("send-keys", "Escape")
        self.see("Welcome")
        self.keys("3", "Enter")
        self.see("built 87,419 systems")
        self.keys("shinr")
        self.see("Shinrarta Dezhra")
        self.keys("C-u", "sol", "Enter", ":radius 50", "Enter")
        self.see("769 systems", r"4\.38 +G +▪ Alpha Centauri", "Sirius  permit")
        self.keys("f")
        self.see(r"scoopable .* 620")
        self.keys("Down", "Enter")
        self.assertNotIn("Luhman 16", self.see("620 systems", "class scoopable"))
        self.keys(f":read {DATA}/neutron_route.csv", "Enter")
        self.see(r"read 10 stops, \d+ of them not in the database", "66 jumps")
        self.keys("q")
        self.check_restored()

    def test_the_wizard_stops_safely_resumes_and_offers_a_retry(self):
        server = Server(self, gzip.compress(generated(30000), 1))
        server.script = [{"cut": 700000, "stall": 60}, {"status": 404}, {"cut": 1000, "stall": 2}]
        self.start()
        self.see("Welcome")
        self.keys("2", "1", "C-u", "x", "Enter")
        self.see("write a number")
        self.keys("C-u", "60")
        self.see("roughly .* systems")
        self.keys("Enter")
        self.see("within 60 ly of 0,0,0")
        self.keys("Escape", "5", server.base + "/mine.gz", "Enter", "Enter")
        self.see(r"Download +█+░+ +\d+% +700 kB", r"Process +█+░+ +4\d%")
        self.keys("q")
        self.check_restored()
        self.start()
        self.see("▸ 7 Continue")
        self.keys("Enter")
        self.see("HTTP 404", "r retry")
        self.keys("r")
        # Without ISA-L, it can go on only from the end of a block of the gzip data.
        self.see(r"resuming the download at (6\d\d|700) kB")
        self.assertNotRegex(self.see("built 30,000 systems"), "resuming|trying again")

    def test_build_asks_first_unless_told_yes(self):
        source = self.write("source", dump(LINE))
        self.start("build", source)
        self.see("Requirements")
        self.keys("n")
        self.check_restored(2)
        self.start("build", source, "--yes")
        self.see("built 5 systems")
        self.check_restored()

    def test_the_demo_always_says_that_it_is_made_up(self):
        self.start("--demo", size=(120, 36))
        self.see("made-up galaxy", "Type a system")
        self.keys("sol", "Enter", "g")
        self.see("made-up galaxy", "density", BRAILLE + "{9}")
        self.keys(":radius 100000", "Enter", "End")
        self.see("1,000,000 of 1,000,000")
        self.keys("?")
        self.see("made-up galaxy", "Backspace +go back")
        self.keys("End")
        self.see("made-up galaxy", ":ship FILE")

    def test_a_trip_by_hand_as_a_whole_screen(self):
        self.build(LINE)
        self.start("home", size=(64, 16))
        self.see("3 systems")
        self.keys("r10", "Enter", "Tgoal", "Enter", "s", "Space", "Down", "Space", "Up")
        expected = """\
 starhop  Véga $(touch x) 'Nova'  K  permit  40 / 0 / 0
 range 10 ly  target Goal 8.25 ly
      ly  class  2 systems                          ▴to target
▸   8.25  K    ▪ Goal                               ◎     -8.2
    0.00  K    ▪ Véga $(touch x) 'Nova'  permit     ○     +0.0



"""
        self.see(re.escape(expected), r"route  2 jumps  40\.00 ly  8\.25 ly to go  stop 2: permit", r"31\.00  K +▪ Véga .* permit")
        self.write("notes.csv", b'"System Name","Body Name","My notes"\n')
        self.keys("Space", ":write trip.csv", "Enter", ":write trip.csv", "Enter")
        self.see("wrote 4 stops")
        self.keys(":write notes.csv", "Enter")
        self.see("not a route file")
        self.keys("Tab", "Home", "Down", "x")
        self.see("too long")

        def saved_stops():
            session = json.loads((self.home / ".local/state/starhop/session.json").read_text())
            return [stop["place"]["name"] for stop in session["route"]]
        self.until(lambda: saved_stops() == ["Home", SHELL_NAME, "Goal"], "saved session")
        self.signal(signal.SIGKILL)
        self.see("ended 137")
        self.start()
        self.see("starhop  Goal", "range 10 ly", "route  2 jumps")
        self.keys(":read trip.csv", "Enter")
        self.see("read 4 stops", "route  3 jumps  48.25 ly  reaches the target")

    def test_each_view_hints_at_its_own_keys(self):
        self.build(LINE)
        self.start("home")
        for keys, hints in (([], "/ search  enter go  f filter  +/- radius  m map  t target  space jump  ? help"),
                            (["f"], "enter choose  space add or drop  x exclude  a all  esc cancel"),
                            (["q", "?"], "arrows scroll  q back".ljust(72) + "↓ more"),
                            (["q", "/"], "tab complete  arrows choose  enter go  ctrl-r history  esc leave"),
                            (["C-c", ":"], "tab complete  enter run  esc leave"),
                            (["C-c", "j", "Space", "Tab"], "enter go  x remove  y copy  n copy next  u undo  tab list  ? help")):
            self.keys(*keys)
            self.see(f"\n {re.escape(hints)}\n$")

    def test_the_terminal_is_restored_after_any_signal(self):
        self.build(LINE)
        for number, status in ((signal.SIGTERM, 0), (signal.SIGINT, 0), (signal.SIGQUIT, 131), (signal.SIGABRT, 134)):
            self.start("home")
            self.see("3 systems")
            self.signal(number)
            self.check_restored(status)

    def test_it_leaves_when_the_terminal_dies(self):
        """The leak check is off, since it can hang on the signals of a closing terminal."""
        self.build(LINE)
        self.start("home", env="ASAN_OPTIONS=detect_leaks=0 nohup </dev/tty sh -c 'exec \"$@\" </dev/tty >/dev/tty' sh")
        self.see("3 systems")
        self.tmux("kill-server")
        self.until(lambda: not self.running(), "end of the process")

    def test_resizing_pasting_and_the_mouse(self):
        self.build(LINE)
        self.start("home")
        self.assertNotIn("top view", self.see("Evil\\?\\[2JName"))
        self.keys("m")
        self.see("top view", "@ Home")
        self.keys("m")
        for size, text in (((20, 5), r"too\s+small"), ((41, 12), "3 systems"), ((120, 30), "3 systems.*top view")):
            self.tmux("resize-window", "-x", size[0], "-y", size[1])
            self.see(text)
        y, line = next((y, line) for y, line in enumerate(self.see("• Pulsar").splitlines()) if "• Pulsar" in line)
        self.click(LEFT_BUTTON, line.index("• Pulsar"), y)
        self.see("▸ +9.00", "Neutron Star  » boost x4")
        self.click(WHEEL_UP, 90, 10)
        self.see("┤ 5 ly")
        self.tmux("set-buffer", "véga $(\nq")
        self.tmux("paste-buffer", "-p")
        self.see(r"/ véga \$\(\n")
        self.keys("Enter")
        self.see("starhop  Véga")

    def test_without_colour_or_utf8(self):
        self.build(LINE)
        self.start("home", "--radius", 50, size=(110, 30), env="NO_COLOR=1 LC_ALL=C")
        self.assertTrue(self.see(r"V\?ga", "top view", "@ Home").isascii())
        self.assertNotRegex(self.tmux("capture-pane", "-p", "-e"), r"\[(\d+;)*[34][0-8][;m]")

    def test_the_users_inputrc_works(self):
        self.build(LINE)
        self.start(env=f"INPUTRC={self.write('inputrc', b'Control-o: ' + json.dumps('puls').encode())}")
        self.see("Type a system")
        self.keys("C-o")
        self.see("▸ Pulsar")

    def test_a_name_is_copied_as_text_by_whatever_is_there(self):
        self.build(LINE)
        for name in ("wl-copy", "xclip", "clip.exe"):
            self.write(f"{name}.bin/{name}", b"#!/bin/sh\ncat >copied\n").chmod(0o755)

        def in_file():
            return (self.home / "copied").read_text()

        def in_tmux():
            return self.tmux("show-buffer")

        def sent_to_terminal():
            request = re.search(rb"\033]52;c;(.*?)\a", (self.home / "raw").read_bytes())
            return base64.b64decode(request[1]).decode() if request else ""

        for env, said, copied in (("STARHOP_CLIPBOARD='cat >copied'", "STARHOP_CLIPBOARD", in_file),
                                  ("WAYLAND_DISPLAY=w PATH=wl-copy.bin:$PATH", "wl-copy", in_file),
                                  ("DISPLAY=:9 PATH=xclip.bin:$PATH", "xclip", in_file),
                                  ("PATH=clip.exe.bin:$PATH", "clip.exe", in_file),
                                  ("", "tmux", in_tmux),
                                  ("TMUX=", "terminal", sent_to_terminal)):
            self.write("copied", b"")
            self.write("raw", b"")
            self.start("id:3", env=env)
            self.see("starhop  Véga")
            self.tmux("pipe-pane", f"cat >>{self.home}/raw")
            self.keys("y")
            self.see("asked the terminal to copy Véga" if said == "terminal" else f"copied Véga .*{said}")
            self.until(lambda: copied() == SHELL_NAME, said)
        self.assertFalse((self.home / "x").exists())

    def test_the_ship_is_followed_unless_the_player_is_browsing(self):
        self.build(LINE)
        drive = {"Slot": "FrameShiftDrive", "Item": "int_hyperdrive_overcharge_size8_class5_overchargebooster_mkii"}  # boosts by 6
        scoop = {"Slot": "Slot01_Size6", "Item": "int_fuelscoop_size6_class5"}
        ship = event("Loadout", UnladenMass=90, MaxJumpRange=10, FuelCapacity={"Main": 16}, Modules=[drive, scoop])
        journal = self.write("logs/Journal.1.log", ship + arrival("Home", 1, 0))
        self.start("--journal", "logs", env="STARHOP_CLIPBOARD='cat >copied'")
        self.see("starhop  Home", r"range 9\.132 ly \(estimated\)")
        self.keys(":autocopy on", "Enter", "Tgoal", "Enter", "p")
        self.see("plotted 2 jumps")
        with journal.open("ab", buffering=0) as log:
            log.write(arrival("Pulsar", 2, 9))
            self.see("starhop  Pulsar", r"» 54\.79 ly", "arrived at Pulsar; copied Goal", r"39\.05 ly ahead")
            self.keys("/evil", "Enter")
            self.see("starhop  Evil")
            # Half a line must be waited on, not misread.
            log.write(arrival("Uncharted", 77, 44)[:70])
            time.sleep(0.4)
            log.write(arrival("Uncharted", 77, 44)[70:])
        self.see("starhop  Evil", "arrived at Uncharted, off the route.*c goes there")
        self.keys("c")
        self.see("starhop  Uncharted.*not in the database", r"4\.00 .*Véga")

    def test_updates_are_offered_and_picked_up(self):
        def dated(systems, days):
            date = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(time.time() - 86400 * days))
            return dump({**each, "updateTime": date} for each in systems)
        self.build(dated(LINE, 3), "--around", "0,0,0", "--radius", 50)
        server = Server(self, dated([system(7, "Downloaded", 2)], 2.99))
        self.start("home")
        self.see("data 3 days old  U updates", "3 systems")
        self.starhop("update", self.write("changes", dated([system(2, "Renamed", 9)], 3)))
        self.assertNotIn("Pulsar", self.see("Renamed", "was updated"))
        self.keys("U")
        self.see("systems_1week")
        self.assertEqual(server.requests, [])
        self.keys("Enter")
        self.see("Downloaded", "1 added")
        self.keys(":radius 51", "Enter")
        self.see("reaches past the region")


if __name__ == "__main__":
    main()
