"""The Tab key in bash, zsh and fish. Lines are typed at each on a terminal, and then run with a
function in starhop's place that records its arguments."""
import os
import pty
import re
import select
import shutil
import subprocess
import time
import unittest

from harness import SOURCE, STARHOP, Case, dump, generated, main, system

HOSTILE = ["Xa $(touch run)", "Xb `touch run`", "Xc; touch run", "Xd (touch run)", "Xe & touch run", "Xf > run",
           "Xg !! !$", "Xh \"$HOME\"", "Xi 'a' b'", "Xj \\n \\", "Xk {a,b} [c] ?", "Xl ~ #1 %1", "Xm | a=b:c!", "Xn é 星"]
NAMES = ["Sol", "Sol Minor", "Barnard's Star", "Sagittarius A*", "Col 285 Sector One", "Col 285 Sector Two",
         "b Velorum", "B Velox", "Evil\x1b[2J\ntouch run\n", "Tab\tName", "$Dollar", "'Quoted", "~root", "=sh",
         *HOSTILE, *(f"HIP {number}" for number in [*range(1000, 1300), 2000])]

# What is typed, and the arguments that the shell then passes.
LINES = {
    "veri\t": ["verify"],
    "barn\t": ["Barnard's Star"],
    "near sol --min\t5": ["near", "sol", "--min-radius", "5"],
    "show sag\t": ["show", "Sagittarius A*"],
    "near jameson\\ m\t": ["near", "Jameson Memorial"],
    "show sol m\t": ["show", "sol", "Minor"],
    "show sol\\ m\t": ["show", "Sol Minor"],
    "show \"barnard's s\t": ["show", "Barnard's Star"],
    "show barnard\\'s \t": ["show", "barnard's", "Star"],
    "route col\tT\tsag\t": ["route", "Col 285 Sector Two", "Sagittarius A*"],
    "route 'col\tO\tsol": ["route", "Col 285 Sector One", "sol"],
    "near col 2\tT\t": ["near", "col", "285 Sector Two"],
    "route sol id:1 --neutron --via barn\t": ["route", "sol", "id:1", "--neutron", "--via", "Barnard's Star"],
    "route --via=sag\t": ["route", "--via=Sagittarius A*"],
    "route --carrier=s\t": ["route", "--carrier=squadron"],
    "route --inject pre\t": ["route", "--inject", "premium"],
    "near --class K,scoo\t": ["near", "--class", "K,scoopable"],
    "stations --service repair,trader:r\t": ["stations", "--service", "repair,trader:raw"],
    "export --format f\t": ["export", "--format", "flat"],
    "add reg\t": ["add", "regions"],
    "permits f\tsag\t": ["permits", "forget", "Sagittarius A*"],
    "show \\$\t": ["show", "$Dollar"],
    "show \"\\$\t": ["show", "$Dollar"],
    "show \\'\t": ["show", "'Quoted"],
    "show \\=\t": ["show", "=sh"],
    "show Xm\\ \\|\\ a=b:\t": ["show", "Xm | a=b:c!"],
    "show b\\ v\trum": ["show", "b velorum"],  # the offers differ in their capitals
    "show HIP\\ \t2": ["show", "HIP 2"],  # the first 200 go on with a 1
    "show ev\t": ["show", "ev"],
    "show tab\t": ["show", "tab"],
    "near --radius tr\t": ["near", "--radius", "tr"],
    "read tr\t": ["read", "trip file.csv"],
    "route --ship=tr\t": ["route", "--ship=trip file.csv"],
    "--db oth\t": ["--db", "other/"],
    "--db ~/other show el\t": ["--db", "HOME/other", "show", "Elsewhere"],
    "--db $(touch run) show `touch run` a\t\x15starhop info": ["info"],  # Ctrl-U clears the line
    "near $(touch run) a\t\x15starhop info": ["info"],
    "info >tr\t": ["info"],
    **{f"show {quote}{name[:2]}\t": ["show", name] for name in HOSTILE for quote in ("", "'", '"')},
}


def needs(shell):
    return unittest.skipUnless(shutil.which(shell), f"{shell} is not installed")


class Completion(Case):
    maxDiff = None

    def setUp(self):
        super().setUp()
        self.env["PATH"] = os.path.dirname(STARHOP) + ":" + self.env["PATH"]

    def offers(self, *words):
        done = self.starhop("__complete", "words", *words)
        self.assertEqual(done.err, "")
        return [line.split("\t")[0] for line in done.out.splitlines()[1:]]

    def read_until(self, terminal, pattern):
        shown = b""
        deadline = time.monotonic() + 60
        while not re.search(pattern, shown, re.S):
            self.assertLess(time.monotonic(), deadline, shown)
            if select.select([terminal], [], [], 1)[0]:
                piece = os.read(terminal, 65536)
                shown += piece
                if b"\033[0c" in piece:  # fish 4 waits to hear what kind of terminal this is
                    os.write(terminal, b"\033[?6c")

    def check_lines(self, shell, setup, differences=()):
        self.build([system(number, name) for number, name in enumerate(NAMES, 1)])
        ports = [{"id": number, "name": name} for number, name in enumerate(["Jameson Memorial", "Jameson Memorial", "Barnes Port"], 1)]
        self.starhop("add", "stations", self.write("stations.json", dump([system(1, "Sol", stations=ports)])))
        self.build([system(1, "Elsewhere")], "--db", "other")
        self.write("trip file.csv", b"")
        self.write("setup", setup.encode())
        terminal, its_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = subprocess.Popen(["setsid", "--ctty", *shell], stdin=its_end, stdout=its_end, stderr=its_end,
                                   cwd=self.home, env={**self.env, "TERM": "vt100"})
        os.close(its_end)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        os.write(terminal, b"source ./setup\r")
        self.read_until(terminal, b"ready:")
        expected = {**LINES, **dict(differences)}
        passed = {}
        for line in expected:
            os.write(terminal, f"starhop {line}\r".encode())
            self.read_until(terminal, b"recorded.*ready:")
            passed[line] = (self.home / "arguments").read_text().replace(str(self.home), "HOME").splitlines()
        self.assertEqual({line: passed[line] for line in passed if passed[line] != expected[line]}, {})
        self.assertFalse((self.home / "run").exists())

    RECORDER = 'starhop() { printf "%s\\n" "$@" >arguments; echo recorded >&2; }; PS1=ready:\n'

    @needs("bash")
    def test_bash(self):
        self.check_lines(["bash", "--norc"], f"source '{SOURCE}/completion/starhop.bash'\n{self.RECORDER}")

    @needs("zsh")
    def test_zsh(self):
        self.check_lines(["zsh", "-f"], f"fpath=('{SOURCE}/completion' $fpath)\nautoload compinit; compinit -u -D\n{self.RECORDER}",
                         {"--db oth\t": ["--db", "other"]})

    @needs("fish")
    def test_fish(self):
        self.check_lines(["fish", "--no-config"], f"""source '{SOURCE}/completion/starhop.fish'
            function starhop; printf '%s\\n' $argv >arguments; echo recorded >&2; end
            function fish_prompt; echo ready:; end""")

    def test_the_commands_and_options_are_those_of_the_help(self):
        commands = re.findall(r"(?m)^  ([a-z]+) ", self.starhop("--help").out)
        self.assertEqual(self.offers(""), commands)
        for command in [[], *([name] for name in commands)]:
            options = re.findall(r"(?m)^  (--[a-z-]+)", self.starhop(*command, "--help").out)
            self.assertEqual(sorted(self.offers(*command, "--")), sorted(options))

    def test_every_class_that_is_offered_is_taken(self):
        self.build([system(1, "Sol")])
        classes = self.offers("near", "--class", "")
        self.assertLess({"scoopable", "white-dwarf", "K", "M_G", "BH"}, set(classes))
        self.assertEqual(self.names("near", "sol", "--class", ",".join(classes)), ["Sol"])
        self.assertEqual(self.offers("near", "--class=K,!neu"), ["--class=K,!neutron"])

    def test_regions_and_landmarks_come_from_the_database(self):
        self.build(generated(20000))
        name = self.names("landmarks")[0]
        first, rest = name.split(" ", 1)
        self.assertIn(name, self.offers("landmarks", first.lower()))
        self.assertIn(rest, self.offers("landmarks", first, ""))
        shutil.copy(SOURCE / "tests/stored/regions-1/regions.layer", self.db)
        region = next(each["region"] for each in self.ask("near", "sol") if "region" in each)
        self.assertIn(region, self.offers("near", "--region", region[:2].lower()))

    def test_without_a_database_or_after_a_mistake_it_is_silent_and_builds_nothing(self):
        for words in (["show", "s"], ["--demo", "show", "s"], ["near", "--region", ""], ["landmarks", ""], ["--wrong", "ver"],
                      ["--wrong=a"], ["info", "a"], ["show", "--", "--j"], ["show", *["a"] * 300]):
            self.assertEqual(self.offers(*words), [])
        for line, replaced in (("", ""), ("starhop", "starhop"), ("starhop a", "b"), ("a", "longer"), ("starhop" + " a" * 300, "a")):
            done = self.starhop("__complete", "bash", line, replaced)
            self.assertEqual(done.out + done.err, "")
        self.assertEqual(list(self.home.iterdir()), [])


main()
