"""Real dumps, answers and journals, against Python's reading of them."""
import gzip
import json
import math
import shutil

from harness import DATA, Case, facts, main, needs_data


def read(name):
    data = (DATA / name).read_bytes()
    return json.loads(gzip.decompress(data) if name.endswith(".gz") else data)


@needs_data
class Real(Case):
    def test_the_one_day_dump_comes_back_exactly(self):
        systems = read("systems_1day.json.gz")
        self.starhop("build", DATA / "systems_1day.json.gz")
        self.assertEqual(self.exported(), facts(systems))
        for name, count in (("Sol", 769), ("Colonia", 135), ("Sagittarius A*", 13)):
            self.assertEqual(len(self.ask("near", name, "--radius", 50)), count)
        self.assertEqual(self.names("complete", "shinr"), ["Shinrarta Dezhra"])
        self.assertEqual(len(self.ask("near", "Sol", "--class", "neutron", "--limit", 9999)), 3570)
        self.assertEqual(self.ask("info")["date"], "2026-02-12T22:00:01Z")
        self.assertEqual(self.names("complete", "", "--limit", 99999), sorted((each["name"] for each in systems), key=lambda name: (name.lower(), name)))

    def test_awkward_records_come_back_exactly(self):
        systems = read("awkward.json")
        self.starhop("build", DATA / "awkward.json")
        self.assertEqual(self.exported(), facts(systems))
        for each in systems:
            self.assertEqual(self.names("show", f"id:{each['id64']}"), [each["name"]])

    def test_every_class_of_the_schema_is_known(self):
        names = read("systems.schema.json")["definitions"]["System"]["properties"]["mainStar"]["enum"]
        self.build([{"id64": i, "name": name, "mainStar": name, "coords": dict(x=i, y=0, z=0)} for i, name in enumerate(names)])
        sizes = {"scoopable": 14, "main-sequence": 7, "giant": 7, "brown-dwarf": 3, "carbon": 5, "white-dwarf": 11, "wolf-rayet": 5,
                 "proto": 2, "neutron": 1, "black-hole": 2, "planet": 18, "unknown": 0}
        self.assertEqual({group: len(self.ask("near", "0,0,0", "--class", group, status=None)) for group in sizes}, sizes)

    def test_a_galaxy_dump_gives_the_main_stars_class(self):
        systems = read("galaxy_100.json.gz")
        for each in systems:
            each["mainStar"] = next((body["subType"] for body in each.get("bodies", []) if body.get("mainStar")), None)
        self.starhop("build", DATA / "galaxy_100.json.gz")
        self.assertEqual(self.exported(), facts(systems))

    def test_edsms_answer_builds_and_its_distances_agree(self):
        systems = read("edsm_cube_sol_25.json")
        self.starhop("build", DATA / "edsm_cube_sol_25.json")
        self.assertEqual(self.exported(), facts({each["id64"]: {**each, "mainStar": (each["primaryStar"] or {}).get("type"),
                                                               "needsPermit": each["requirePermit"]} for each in systems}.values()))
        ours = {each["name"]: each["distance"] for each in self.ask("near", "Sol", "--radius", 30)}
        for each in systems:
            self.assertAlmostEqual(ours[each["name"]], each["distance"], delta=0.0051)

    def test_downloads_that_ended_early_are_refused(self):
        self.refused(r"cut short.* at byte 16,384", "build", DATA / "cut-short/mid-stream.json.gz")
        self.refused(r"line [\d,]+, record [\d,]+: the file is cut short", "build", DATA / "cut-short/no-closing-bracket.json")

    def test_where_reads_each_journal(self):
        for path in (DATA / "journals").iterdir():
            events = [json.loads(line) for line in path.read_text().splitlines()]
            arrival = [event for event in events if event["event"] in ("Location", "FSDJump", "CarrierJump")][-1]
            ship = [event for event in events if event["event"] == "Loadout"][-1]
            where = self.ask("where", "--journal", self.write(f"{path.stem}/{path.name}", path.read_bytes()).parent)
            self.assertEqual((where["name"], where["id64"], list(where["coords"].values())),
                             (arrival["StarSystem"], arrival["SystemAddress"], arrival["StarPos"]))
            self.assertTrue(0.7 * ship["MaxJumpRange"] < where["range"] < 0.97 * ship["MaxJumpRange"], where)

    def test_the_range_agrees_with_the_jumps_that_were_flown(self):
        path = DATA / "journals/Journal.2023-12-25T162450.01.log"
        jumps = [json.loads(line) for line in path.read_text().splitlines() if '"FSDJump"' in line]
        full_tank = [jump["JumpDist"] / jump.get("BoostUsed", 1) for jump in jumps if jump["FuelLevel"] + jump["FuelUsed"] > 31.9]
        where = self.ask("where", "--journal", self.write(f"one/{path.name}", path.read_bytes()).parent)
        self.assertTrue(math.isclose(where["range"], max(full_tank), rel_tol=0.04), (where, full_tank))

    def test_the_newest_journal_is_found_in_a_steam_library(self):
        folder = self.home / "games/steamapps/compatdata/359320/pfx/drive_c/users/steamuser/Saved Games/Frontier Developments/Elite Dangerous"
        self.refused("journal folder was not found", "where", status=1)
        folder.mkdir(parents=True)
        for path in sorted((DATA / "journals").iterdir(), key=lambda path: "2026" not in path.name):
            shutil.copyfile(path, folder / path.name)
        self.write(".steam/steam/steamapps/libraryfolders.vdf", f'"libraryfolders"\n{{\n\t"1"\n\t{{\n\t\t"path"\t\t"{self.home}/games"\n\t}}\n}}\n'.encode())
        where = self.ask("where")
        self.assertEqual(where["neutronBoost"], 6)
        self.assertAlmostEqual(where["range"], 72, delta=1)


if __name__ == "__main__":
    main()
