"""The commands' spellings, output and statuses, and the manual that describes them."""
import collections
import csv
import io
import json
import math
import os
import re
import subprocess
import time

from harness import SOURCE, STARHOP, Case, dump, facts, files_under, generated, main, system
from server import Server

SYSTEMS = [
    system(10477373803, "Sol", star="G (White-Yellow) Star", needsPermit=True),
    system(1, "Sol Minor", 3, 4), system(2, "Twin", -5), system(3, "Twin", 0, 0, 5, star=None),
    system(4, "b Velorum", 10, star="Neutron Star"), system(5, "B Velorum", 10.03125, star="Ammonia world"),
    system(6, "=1+1", 20, star="Quark Star"), system(7, "Evil\x1b[2J\x9b\u202e\nName", 30), system(8, "Two  Spaces", 40),
]


def options_in(text, listed=False):
    """With `listed`, only those that begin a line of --help."""
    return set(re.findall(r"(?m)^  (--[a-z-]+)" if listed else r"--[a-z][a-z-]*", text))


def with_starhop_on_path(env):
    return {"PATH": os.path.dirname(STARHOP) + ":" + env["PATH"]}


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

    def test_a_table_counts_columns_and_not_bytes(self):
        self.build([system(1, "星星星"), system(2, "Véga", 1)])
        self.assertEqual([line.partition("  K")[0] for line in self.starhop("box", "0,0,0", "1,0,0").out.splitlines()[1:]],
                         ["星星星", "Véga  "])

    def test_a_long_table_keeps_its_columns(self):
        """Its widths come from its first 2,000 rows, and here the longest name comes after those."""
        self.build([system(i, f"S{i}", i) for i in range(2100)] + [system(9999, "A name that is longer than those", 3000)])
        heading, *rows = self.starhop("near", "S0", "--radius", 3000).out.splitlines()
        self.assertEqual(len(rows), 2101)
        self.assertEqual({row.index("  K ") for row in rows}, {heading.index("  class")})
        self.assertEqual({len(row) for row in rows}, {len(heading)})

    def test_options_in_each_spelling(self):
        self.assertEqual(self.names("--limit", 9, "near", "--limit=2", "--", "sol"), ["Sol", "Sol Minor"])
        self.assertEqual(self.starhop("near", "-h").out, self.starhop("--help", "near").out)
        self.refused("--radius", "show", "--", "--radius", status=1)
        trip = ("route", "sol", "id:8", "--range", 50)
        self.assertEqual(self.names(*trip, "--via", "id:6", "--via=id:1"), ["Sol", "=1+1", "Sol Minor", "Two  Spaces"])

    def test_mistakes_are_named(self):
        mistakes = [
            ("near sol --nope", "unknown option --nope"),
            ("near sol --lim 1", "unknown option --lim"),
            ("near sol --radius -1", "--radius needs a distance"),
            ("near sol --radius nan", "--radius needs a distance"),
            ("near sol --limit 1.5", "--limit needs a whole"),
            ("near sol --limit", "needs a value"),
            ("near sol --json=yes", "takes no value"),
            ("near sol --json --csv", "not both"),
            ("near sol --class Q", "not a star class"),
            ("near sol --radius 1 --min-radius 2", "more than --radius"),
            ("show sol --radius 3", "not an option of show"),
            ("sol --limit 3", "not an option of the explorer"),
            ("show id:x", "not an id64"),
            ("box 0,0,0", "usage: starhop box"),
            ("box 0,0 1,1,1", "not a position"),
            ("info sol", "takes only options"),
            ("route sol minor id:4", "put quotes around"),
            ("route sol id:1", "--range"),
            ("route sol id:1 --range 5 --neutron=5", "4 or 6"),
            ("build dump --radius 5", "both --around"),
            ("build missing", "cannot read missing"),
            ("build ftp://127.0.0.1:1/x", "only http and https"),
            ("--db none info", "no database in none"),
            ("export --format xml", "json, csv or flat"),
        ]
        for line, words in mistakes:
            self.refused(words, *line.split())
        self.refused("own files", "export", "--output", self.db / "manifest.json")
        self.assertFalse((self.home / "none").exists())

    def test_a_full_output_is_an_error(self):
        for arguments in (["near", "sol"], ["export"], ["generate", "10"]):
            with open("/dev/full", "w") as full:
                done = subprocess.run([STARHOP, *arguments], stdout=full, stderr=subprocess.PIPE, env=self.env)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"No space", done.stderr)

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

    def test_a_batch_as_text_goes_on_after_an_error_and_then_fails(self):
        lines = b"\xef\xbb\xbfshow id:1 --csv\n\nverify\nshow \0\nshow id:1 --db x\nshow id:4"
        done = self.starhop("batch", stdin=lines, status=2)
        self.assertEqual(done.out, self.starhop("show", "id:1", "--csv").out + self.starhop("show", "id:4").out)
        self.assertRegex(done.err, r"(?s)not a query.*near.*NUL.*--db.*some lines")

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

    def test_the_bash_completion_of_release_1_0_0_still_works(self):
        offers = {
            "ver": "verify",
            "near sol --min": "--min-radius",
            r"near 'sol\ m'": r"Sol\ Minor",
            """show '"so'""": "Sol|Sol Minor",
            "show sol m": "Minor",
            "route sol =": "=1+1",
            "route sol id:1 --neutron --via twi": "Twin",
            "near sol --class K,scoo": "K,scoopable",
            "near --class = sco": "scoopable",
            "export --format f": "flat",
            "near --radius s": "",
            "export --output s": "",
            "build s": "",
        }
        script = f"""source {SOURCE}/tests/stored/completion-1/starhop.bash
            try() {{ COMP_WORDS=(starhop "$@"); COMP_CWORD=$#; _starhop; (IFS='|'; echo "${{COMPREPLY[*]}}"); }}
            """ + "".join(f"try {line}\n" for line in offers)
        found = self.starhop("-c", script, program="bash", env=with_starhop_on_path(self.env)).out.splitlines()
        self.assertEqual(dict(zip(offers, found)), offers)


class Manual(Case):
    """Holds starhop(1) to what the program says of itself."""
    TEXT = (SOURCE / "man/starhop.1").read_text().replace("\\-", "-")

    def section(self, title):
        """The text under a heading, up to the next one of its level or above."""
        found = re.search(rf'(?ms)^\.(S[HS]) "?{title}\b(.*?)^\.(SH|\1) ', self.TEXT)
        self.assertTrue(found, f"the manual has no section for {title}")
        return found[2]

    def helps(self):
        """The --help of each command, by the title of its section."""
        program = self.starhop("--help").out
        commands = re.findall(r"(?m)^  ([a-z]+) ", program)
        self.assertGreaterEqual(len(commands), 14)
        return {"THE EXPLORER": program, **{command: self.starhop(command, "--help").out for command in commands}}

    def test_each_command_has_a_section_that_names_its_options(self):
        taken = set()
        for title, text in self.helps().items():
            own, _, common = text.partition("Options of every command")
            self.assertEqual(options_in(own, listed=True) - options_in(self.section(title)), set(), title)
            self.assertEqual(options_in(common, listed=True) - options_in(self.section("OPTIONS")), set())
            self.assertLessEqual(max(map(len, text.splitlines())), 80, title)
            taken |= options_in(text, listed=True)
        self.assertEqual(options_in(self.TEXT), taken)

    def test_it_has_no_section_for_a_command_that_is_gone(self):
        titles = re.findall(r'(?m)^\.SS "?(\w+)', self.section("COMMANDS"))
        self.assertEqual(["THE EXPLORER", *titles], list(self.helps()))

    def test_it_names_the_keys_of_each_kind_of_row(self):
        self.build(SYSTEMS)
        rows = [*self.ask("near", "sol"), *self.ask("route", "sol", "id:1", "--range", 5),
                *self.ask("complete", "s", "--segments"), self.ask("where", "--journal", SOURCE / "tests/stored/version-1/journal")]
        described = set(re.findall(r'(?m)(?:^\.B |")(\w+)', self.section("OUTPUT")))
        self.assertEqual({key for row in rows for key in row} - described, set())

    def test_its_examples_work(self):
        """On a tiny galaxy from a local server, which also stands in for the demo."""
        now = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())
        systems = [system(1, "Sol"), system(2, "Lave", 10), system(3, "Shinrarta Dezhra", 20),
                   system(4, "Colonia", 60, star="Neutron Star")]
        Server(self, dump({**each, "updateTime": now} for each in systems))
        self.starhop("build", "--db", self.db.parent / "demo")
        examples = re.findall(r"(?m)^\$ (.*)", self.section("EXAMPLES").replace("\\(aq", "'").replace("\\e", "\\"))
        self.assertGreaterEqual(len(examples), 10)
        for example in examples:
            self.starhop("-o", "pipefail", "-c", example, program="bash", env=with_starhop_on_path(self.env))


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
