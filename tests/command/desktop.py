"""The explorer among its neighbours: the clipboard's programs, kinds of terminal, and a game that needs the CPU."""
import os
import re
import shutil
import subprocess
import time
import unittest
from pathlib import Path

from game import Game
from harness import main, system
from terminal import TerminalCase

GALAXY = [system(1, "Home"), system(2, "Ash", 10), system(3, "Birch", 20)]
# As xterm-direct, which few systems have installed.
DIRECT = rb"""direct|a terminal with direct colour,
 RGB, colors#0x1000000, pairs#0x10000,
 setab=\E[48;2;%p1%{65536}%/%d;%p1%{256}%/%{255}%&%d;%p1%{255}%&%dm,
 setaf=\E[38;2;%p1%{65536}%/%d;%p1%{256}%/%{255}%&%d;%p1%{255}%&%dm, use=screen,
"""


class Desktop(TerminalCase):
    def setUp(self):
        super().setUp()
        self.build(GALAXY)

    def open(self, command):
        self.start("home", env=f"STARHOP_CLIPBOARD='{command}'")
        self.see("starhop  Home")

    def helper(self):
        file = self.home / "helper"
        self.until(lambda: file.exists() and file.read_text().endswith("\n"), "helper")
        return int(file.read_text())

    def test_a_terminal_that_is_not_known_is_taken_for_xterm(self):
        self.start("home", env="TERM=too-new")
        self.see("starhop +Home")
        self.keys("/", "bir", "Tab", "Enter")
        self.see("starhop +Birch")
        self.keys("q")
        self.check_restored()

    def test_a_slow_copy_leaves_the_keys_free_and_is_told_when_it_ends(self):
        self.open("echo $$ >helper; for i in $(seq 600); do [ -e go ] || sleep 0.05; done; cat >copied")
        self.keys("y")
        self.see("copying Home")
        self.assertEqual(os.getpgid(self.helper()), self.helper())
        self.keys("j")
        self.assertNotIn("copied", self.see(r"10\.00 ly"))
        self.write("go", b"")
        self.see("copied Home|may not be on the clipboard")
        self.until(lambda: not Path(f"/proc/{self.helper()}").exists(), "end of the helper, which must leave no zombie")
        self.assertEqual((self.home / "copied").read_text(), "Home")

    def test_the_players_command_can_write_to_the_terminal(self):
        self.open(": >/dev/tty && cat >copied")
        self.keys("y")
        self.see("copied Home")

    def test_a_copy_that_hangs_is_no_success_and_gives_way_to_the_next(self):
        self.open("[ -e helper ] && exec cat >copied; echo $$ >helper; exec sleep 30")
        self.keys("y")
        self.see("Home may not be on the clipboard")
        self.keys("j", "y")
        self.see("copied Ash")
        self.assertFalse(Path(f"/proc/{self.helper()}").exists())

    def test_a_copy_that_fails_does_not_advance_the_route(self):
        self.write("route.txt", b"Home\nAsh\nBirch\n")
        self.open("sleep 0.1; [ -e works ]")
        self.keys(":read route.txt", "Enter", "n")
        self.see("nothing was copied")
        self.write("works", b"")
        self.keys("n")
        self.see("stop 1 of 2: copied Ash")

    @unittest.skipUnless(shutil.which("tic"), "tic is not installed")
    def test_a_direct_colour_terminal_gets_the_same_colours(self):
        subprocess.run(["tic", "-x", "-o", self.home / "terminfo", self.write("direct", DIRECT)], check=True, capture_output=True)
        self.start("home", env="TERM=direct TERMINFO=terminfo")
        self.see("starhop  Home")
        colours = set(re.findall(r"38;2;(\d+;\d+;\d+)", self.tmux("capture-pane", "-p", "-e")))
        self.assertLessEqual({"255;135;0", "138;138;138"}, colours)  # xterm's 208 and 245
        self.assertFalse([each for each in colours if each.startswith("0;0;")])

    def test_a_session_that_cannot_be_saved_is_told_of_once(self):
        (self.home / "state").symlink_to(self.home / "absent/state")
        self.start("home", env=f"XDG_STATE_HOME={self.home}/state")
        self.see("the session cannot be saved")
        self.keys("b")
        self.see("bookmarked")
        time.sleep(0.6)
        self.assertNotIn("cannot be saved", self.see("starhop  Home"))

    def test_an_idle_explorer_writes_nothing(self):
        game = Game(self.home / "logs", GALAXY, "Home")
        self.start("--journal", "logs")
        self.see("Long Way")
        self.keys("b")
        self.until(lambda: any('"bookmarks":[\n' in each.read_text() for each in self.home.rglob("session.json")), "saved bookmark")
        session = next(self.home.rglob("session.json"))
        before = session.stat()
        game.write_status()
        time.sleep(0.6)
        game.cruise(1)
        self.see("15.0/16 t")
        self.assertEqual(session.stat().st_mtime_ns, before.st_mtime_ns)


if __name__ == "__main__":
    main()
