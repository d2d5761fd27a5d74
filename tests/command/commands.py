"""The commands' spellings, output and statuses."""
import collections
import csv
import io
import json
import math
import os
import re
import subprocess

from harness import SOURCE, STARHOP, Case, facts, files_under, generated, main, system

SYSTEMS = [
    system(10477373803, "Sol", star="G (White-Yellow) Star", needsPermit=True),
    system(1, "Sol Minor", 3, 4), system(2, "Twin", -5), system(3, "Twin", 0, 0, 5, star=None),
    system(4, "b Velorum", 10, star="Neutron Star"), system(5, "B Velorum", 10.03125, star="Ammonia world"),
    system(6, "=1+1", 20, star="Quark Star"), system(7, "Evil\x1b[2J\x9b\u202e\nName", 30), system(8, "Two  Spaces", 40),
]


class Commands(Case):
    def setUp(self):
        super().setUp()
        self.build(SYSTEMS)

    def test_json_is_one_line_in_spanshs_names(self):
        self.assertEqual(self.starhop("near", "sol", "--limit=1", "--json").out,
                         '[{"id64":10477373803,"name":"Sol","mainStar":"G (White-Yellow) Star",'
                         '"coords":{"x":0,"y":0,"z":0},"needsPermit":true,"distance":0}]\n')

    def test_output_can_be_input(self):
        self.starhop("--db", "copy", "build", "-", stdin=self.starhop("--json", "near", "sol").stdout)
        self.assertEqual(self.exported("--db", "copy"), facts(SYSTEMS))

    def test_places(self):
        self.assertEqual(self.names("show", "  sOL   minor "), ["Sol Minor"])
        self.assertEqual(self.names("show", "sol", "minor"), ["Sol Minor"])
        self.assertEqual(self.names("show", "two  spaces") + self.names("show", "two spaces"), ["Two  Spaces"] * 2)
        self.assertEqual(self.names("show", "b velorum"), ["B Velorum", "b Velorum"])
        self.assertEqual(self.names("show", "id:4"), ["b Velorum"])
        self.assertEqual(self.names("near", "B Velorum", "--limit", 1), ["B Velorum"])
        self.assertEqual(self.ask("near", "-5,0,0", "--limit", 1)[0]["id64"], 2)
        self.refused(r"(?s)2 systems.*id:2 .*id:3 ", "near", "twin")
        self.refused("did you mean Sol Minor", "near", "sol minro", status=1)
        self.assertEqual(self.ask("show", "id:99", status=1), [])

    def test_near_includes_its_boundaries_and_breaks_ties_by_id(self):
        found = self.ask("near", "Sol", "--radius", 10, "--min-radius", 5)
        self.assertEqual([(each["id64"], each["distance"]) for each in found], [(1, 5), (2, 5), (3, 5), (4, 10)])
        self.assertEqual(self.names("near", "Sol", "--class", "!scoopable,!unknown"), ["b Velorum", "B Velorum"])
        self.assertEqual(self.names("near", "Sol", "--class", "PLANET"), ["B Velorum"])
        self.assertEqual(self.ask("near", "Sol", "--class", "bh", status=1), [])

    def test_box_includes_its_faces(self):
        self.assertEqual(sorted(self.names("box", "10.03,4,0", "3,0,0")), ["Sol Minor", "b Velorum"])
        self.assertEqual(len(self.names("box", "-1e9,-1e9,-1e9", "1e9,1e9,1e9", "--limit", 7)), 7)

    def test_segments_count_their_systems(self):
        self.assertEqual([(each["text"], each["count"]) for each in self.ask("complete", "", "--segments")[1:]][::2],
                         [("B Velorum", 2), ("Sol", 1), ("Twin", 2)])
        self.assertEqual(self.ask("complete", "sol m", "--segments"),
                         [{"segment": "Minor", "text": "Sol Minor", "count": 1, "whole": True}])

    def test_names_stay_text(self):
        for arguments in (["near", "id:7"], ["near", "id:7", "--json"], ["near", "id:7", "--csv"], ["export"], ["show", "evil\x1b"],
                          ["complete", "e", "--segments"]):
            done = self.starhop(*arguments, status=None)
            self.assertIn("Evil", done.out + done.err)
            self.assertNotRegex(done.out + done.err, "[\x1b\x9b\u202e]")
        rows = list(csv.DictReader(io.StringIO(self.starhop("export", "--format", "csv").out)))
        self.assertEqual(len(rows), len(SYSTEMS))
        self.assertIn({"id64": "6", "name": "'=1+1", "mainStar": "Quark Star", "x": "20", "y": "0", "z": "0", "needsPermit": "false"}, rows)

    def test_the_table_is_aligned(self):
        lines = self.starhop("near", "sol").out.splitlines()
        self.assertEqual(len({re.search(r"\d\.\d{5} ", line).end() for line in lines[1:]}), 1)
        self.assertRegex(lines[1], r"0\.00  Sol +G .* permit")

    def test_mistakes_are_named(self):
        for words, *arguments in (
                ("unknown option --nope", "near", "sol", "--nope"), ("--radius needs a distance", "near", "sol", "--radius", "-1"),
                ("--radius needs a distance", "near", "sol", "--radius", "nan"), ("--limit needs a whole", "near", "sol", "--limit", "1.5"),
                ("needs a value", "near", "sol", "--limit"), ("not a star class", "near", "sol", "--class", "Q"),
                ("not an option of show", "show", "sol", "--radius", 3), ("usage: starhop box", "box", "0,0,0"),
                ("not a position", "box", "0,0", "1,1,1"), ("not an id64", "show", "id:x"), ("--range", "route", "sol", "id:1"),
                ("4 or 6", "route", "sol", "id:1", "--range", 5, "--neutron=5"), ("both --around", "build", "dump", "--radius", 5),
                ("no database in none", "--db", "none", "info"), ("cannot read missing", "build", "missing"),
                ("only http and https", "build", "ftp://127.0.0.1:1/x"), ("json, csv or flat", "export", "--format", "xml")):
            self.refused(words, *arguments)
        self.refused("own files", "export", "--output", self.db / "manifest.json")
        self.assertFalse((self.home / "none").exists())

    def test_a_full_output_is_an_error(self):
        for arguments in (["near", "sol"], ["export"], ["generate", "10"]):
            with open("/dev/full", "w") as full:
                done = subprocess.run([STARHOP, *arguments], stdout=full, stderr=subprocess.PIPE, env=self.env)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"No space", done.stderr)

    def test_every_command_has_help_and_is_in_the_manual(self):
        manual = (SOURCE / "man/starhop.1").read_text()
        commands = re.findall(r"^  ([a-z]+) ", self.starhop("--help").out, re.M)
        self.assertGreaterEqual(len(commands), 14)
        for command in commands:
            self.assertIn(f"Usage: starhop {command} ", self.starhop(command, "--help").out)
            self.assertRegex(manual, rf"(?m)^\.SS \"?{command}\b")

    def test_batch_answers_each_line_before_the_next(self):
        batch = self.spawn("batch", "--json")
        answers = []
        for line in ("show 'Sol Minor'", r'near "sol" --limit 2', r"show b\ velorum" + "\r", "show nothing", "", "build x", "show 'open", "x" * 3000000, "info"):
            print(line, file=batch.stdin, flush=True)
            answers.append(json.loads(batch.stdout.readline()))
        self.assertEqual([len(answer) for answer in answers[:4]], [1, 2, 2, 0])
        self.assertEqual([list(answer) for answer in answers[4:8]], [["error"]] * 4)
        self.assertEqual((answers[8]["systems"], answers[8]["version"]), (len(SYSTEMS), 1))
        self.assertEqual(answers[8]["bytes"], sum((self.db / name).stat().st_size for name in files_under(self.db)))
        batch.stdin.close()
        self.assertEqual(batch.wait(), 0)

    def test_off_a_terminal_the_explorer_prints_its_list(self):
        self.assertEqual(len(self.starhop("Sol Minor", "--radius", 5).out.splitlines()), 3)
        self.assertIn("Sol Minor", self.starhop().out)

    def test_a_route_in_each_format(self):
        trip = ("route", "-5,0,0", "id:8", "--range", 10, "--neutron", "--via", "Sol Minor")
        self.assertEqual([(each["name"], each["distance"]) for each in self.ask(*trip)],
                         [("-5,0,0", 0), ("Sol Minor", 8.944272), ("b Velorum", 8.062258), ("Two  Spaces", 30)])
        done = self.starhop(*trip, "--csv")
        self.assertEqual(done.out.splitlines()[::3], ['"System Name","Distance To Arrival","Distance Remaining","Neutron Star","Jumps"',
                                                      '"b Velorum","8.062257748","30","Yes","1"'])
        self.assertIn("fuel is not modelled", done.err)
        self.assertEqual(len(self.ask(*trip, "--avoid", "id:4")), 6)
        self.refused(r"there is no route.*B Velorum, 29\.97 ly", "route", "sol", "id:8", "--range", 9, status=1)

    def test_bash_completes_names(self):
        script = f"""source {SOURCE}/completion/starhop.bash
            try() {{ COMP_LINE="$*"; COMP_POINT=${{#COMP_LINE}}; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _starhop; printf '%s|' "${{COMPREPLY[@]}}"; echo; }}
            try starhop near 'sol\\ m'; try starhop show '"so'; try starhop ver; try starhop near sol --min; try starhop route sol =; try starhop near sol --class K,scoo
            try starhop show sol m; try starhop near --class = sco; try starhop near --radius 1"""
        path = os.path.dirname(STARHOP) + ":" + self.env["PATH"]
        self.assertEqual(self.starhop("-c", script, program="bash", env={"PATH": path}).out.splitlines(),
                         [r"Sol\ Minor|", "Sol|Sol Minor|", "verify|", "--min-radius|", "=1+1|", "K,scoopable|", "Minor|", "scoopable|", "|"])


class MadeUp(Case):
    def test_a_galaxy_has_the_games_shape(self):
        systems = json.loads(generated(200000))
        ids = [each["id64"] for each in systems]
        self.assertEqual((len(ids), ids), (200000, sorted(set(ids))))
        kinds = collections.Counter()
        for each in systems:
            mass, rest = each["id64"] & 7, each["id64"] >> 3
            boxel = {}
            for axis, bits, corner in (("z", 14, -24105), ("y", 13, -40985), ("x", 14, -49985)):
                rest, boxel[axis] = divmod(rest, 1 << bits - mass)
                self.assertEqual(boxel[axis], math.floor((each["coords"][axis] - corner) / (10 << mass)))
            name = re.fullmatch(r"(.*) ([A-Z])([A-Z])-([A-Z]) ([a-h])(?:(\d+)-)?(\d+)", each["name"])
            kind = "literal" if not name else "region" if name[1].endswith(("Sector", "Region")) else "sector"
            kinds.update([kind, each.get("mainStar")])
            if kind == "sector":
                place = sum((boxel[axis] % (128 >> mass)) << shift for axis, shift in zip("xyz", (0, 7, 14)))
                letters = sum((ord(letter) - 65) * 26 ** i for i, letter in enumerate(name.group(2, 3, 4)))
                self.assertEqual((letters + 17576 * int(name[6] or 0), ord(name[5]) - 97, int(name[7])), (place, mass, rest))
        for kind, share in (("sector", 0.973), ("region", 0.026), ("literal", 0.0008), ("M (Red dwarf) Star", 0.354), ("Neutron Star", 0.041), (None, 0.0048)):
            self.assertAlmostEqual(kinds[kind] / 200000, share, delta=min(0.2 * share, 0.01), msg=kind)

    def test_the_seed_decides(self):
        self.assertEqual(self.starhop("generate", 500, "--seed", 7).stdout, generated(500, 7))
        self.assertNotEqual(generated(500, 7), generated(500, 8))
        self.assertEqual([len(json.loads(generated(count))) for count in (0, 1, 3)], [0, 1, 3])

    def test_the_demo_is_kept_apart_and_says_that_it_is_made_up(self):
        self.assertIn("made up", self.starhop("--demo", "show", "colonia", env={"STARHOP_DB": str(self.db)}).err)
        self.assertFalse(self.db.exists())
        self.assertEqual(self.names("--demo", "route", "Sol", "Achenar", "--range", 15)[-1], "Achenar")
        self.assertLess(self.ask("--demo", "info")["bytes"], 12000000)
        self.assertEqual(files_under(self.cache), [])


if __name__ == "__main__":
    main()
