"""The layer of stations and its command, against a scan of the dump and a reader written from starhop(5)."""
import collections
import csv
import functools
import gzip
import io
import json
import operator
import os
import pty
import random
import re
import shutil
import subprocess
import time

from game import Game
from harness import DATA, FAULTY, SOURCE, STARHOP, Case, dump, files_under, main, needs_data, system
from server import Server
from station_dumps import CARRIER, Layer, distance, made_up, scan, station, traits, verdict

STORED = SOURCE / "tests/stored/stations-1"
HOME = [system(1, "Home"), system(2, "Next", 10), system(3, "Empty", 20)]


def days_ago(days):
    return time.strftime("%Y-%m-%d %H:%M:%S+00", time.gmtime(time.time() - days * 86400 - 60))


@functools.lru_cache(maxsize=None)
def large_dump():
    """Over 8 MiB, so that checkpoints are saved on the way, and with a record of several pieces."""
    systems = made_up(150)
    for n, each in enumerate(systems):
        each["stations"][0]["outfitting"] = {"modules": [f"module {n} of a long and dull list"] * (40000 if n == 70 else 1700)}
    return dump(systems)


class StationsCase(Case):
    def setUp(self):
        super().setUp()
        self.build(HOME)
        self.layer = self.db / "stations.layer"

    def add(self, data, *arguments, **options):
        source = self.write("stations.json", data if isinstance(data, bytes) else dump(data))
        return self.starhop("add", "stations", source, *arguments, **options)


class Names(StationsCase):
    def setUp(self):
        super().setUp()
        home, near, far = HOME
        self.systems = [{**home, "stations": [station(1, "Jameson Memorial"), station(2, "Abel Port")]},
                        {**near, "stations": [station(3, "Port Abel"), station(4, "ABE-123", type=CARRIER, carrierName="Abel Tasman")]},
                        {**far, "stations": [station(5, "Abel"), station(6, "Next Able Stop")]}]

    def test_complete_goes_by_name(self):
        self.refused("add stations", "complete", "ab", "--stations")
        self.add(self.systems)
        self.assertEqual(self.names("complete", "ab", "--stations"), ["ABE-123", "Abel", "Abel Port"])
        self.assertEqual(self.names("complete", "ABEL ", "--stations"), ["Abel Port", "ABE-123"])
        self.assertEqual(self.names("complete", "ne", "--stations", "--limit", 1), ["Next Able Stop"])
        self.assertEqual(self.ask("complete", "jam", "--stations"), [each for each in self.ask("stations", "Home") if each["marketId"] == 1])
        self.assertEqual(self.names("complete", "Home", "--stations", status=1), [])
        self.refused("not both", "complete", "ab", "--stations", "--visited")

    def test_search_forgives(self):
        self.add(self.systems)
        self.assertEqual(self.names("search", "abel", "--stations", "--near", "Home"), ["Abel", "Abel Port", "ABE-123", "Port Abel", "Next Able Stop"])
        self.assertEqual(self.names("search", "abel", "--stations", "--near", "Empty", "--limit", 4), ["Abel", "ABE-123", "Abel Port", "Port Abel"])
        self.assertEqual(self.names("search", "memoril jamesno", "--stations"), ["Jameson Memorial"])
        self.assertEqual(self.names("search", "tasman", "--stations"), ["ABE-123"])
        self.assertRegex(self.starhop("search", "jameson", status=1).err, "Home has a station.*--stations")


class Queries(StationsCase):
    def check_against_scan(self, systems, rounds):
        rows, chance = scan(systems), random.Random(1)
        words = ["repair", "refuel", "factors", "genomics", "shipyard", "trader", "trader:raw", "trader:encoded", "broker:human"]
        for number in range(rounds):
            centre = [round(value * 32) / 32 + chance.randrange(9) for value in chance.choice(rows)[0]["coords"].values()]
            wish = {"services": list({word.partition(":")[0]: word for word in chance.sample(words, chance.randrange(3))}.values()),
                    "pad": chance.choice([None, *"SML"]), "max_ls": chance.choice([None, None, 20, 200, 3000]),
                    "no_carriers": chance.random() < 0.3, "no_surface": chance.random() < 0.3} if number else {}
            radius, limit = chance.choice([(40, None), (200000, None), (200000, 7)]) if number else (200000, None)
            arguments = [f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}") for key, value in wish.items() if value and key != "services"]
            arguments += ["--service=" + ",".join(wish["services"])] if wish.get("services") else []
            arguments += [f"--limit={limit}"] if limit else []
            with self.subTest(arguments):
                done = self.starhop("stations", ",".join(map(str, centre)), "--json", "--radius", radius, *arguments, status=None)
                found = json.loads(done.out)
                within = [(each, row, verdict(row, **wish)) for each, row in rows if distance(each, centre) <= radius]
                passing = {row["marketId"]: (each, row) for each, row, passes in within if passes}
                self.assertEqual(done.returncode, 0 if passing else 1)
                self.assertEqual([round(each["distance"], 4) for each in found],
                                 sorted(round(round(distance(each, centre), 6), 4) for each, _ in passing.values())[:limit])
                for each in found:
                    home, row = passing.pop(each["marketId"])
                    self.assertEqual({key: each[key] for key in row}, row)
                    self.assertEqual([each["system"].get(key) for key in ("id64", "name", "population", "allegiance", "government", "economy", "security")],
                                     [home.get(key) for key in ("id64", "name", "population", "allegiance", "government", "primaryEconomy", "security")])
                unknown = [distance(each, centre) for each, _, passes in within if passes is None]
                told = re.search(r"left out (over )?(\d+)", done.err)
                count = int(told[2]) if told else 0
                if limit == len(found):
                    last = found[-1]["distance"]
                    self.assertTrue(sum(ly < last - 1e-5 for ly in unknown) <= count <= sum(ly < last + 1e-5 for ly in unknown))
                else:
                    self.assertEqual(count, len(unknown))

    def test_made_up_stations_are_those_of_a_scan(self):
        systems = made_up(100)
        self.add(systems)
        self.check_against_scan(systems, 50)

    @needs_data
    def test_both_real_samples_are_those_of_a_scan(self):
        for name in ("galaxy/galaxy_stations_5.json.gz", "galaxy_100.json.gz"):
            self.starhop("add", "stations", DATA / name, env={"STARHOP_PORTABLE": "1"})
            plain = self.layer.read_bytes()
            self.starhop("add", "stations", DATA / name)
            self.assertEqual(self.layer.read_bytes(), plain)
            self.check_against_scan(json.loads(gzip.decompress((DATA / name).read_bytes())), 40)

    @needs_data
    def test_the_guess_is_right_for_most_real_traders_and_brokers(self):
        rows = list(csv.DictReader((DATA / "galaxy/traders_brokers.csv").read_text().splitlines()))
        self.add([{**HOME[0], "stations": [station(n + 1, "Port", [row["service"]], primaryEconomy=row["primaryEconomy"],
                                                   secondaryEconomy=row["secondaryEconomy"]) for n, row in enumerate(rows)]}])
        right = collections.Counter()
        for each in self.ask("stations", "Home", "--radius", 1):
            kind = "trader" if "trader" in each else "broker"
            right[kind] += each[kind]["type"] == rows[each["marketId"] - 1]["type"].lower()
        self.assertEqual(right, {"trader": 1545, "broker": 315})

    def test_the_journal_takes_the_place_of_a_guess(self):
        self.add([{**HOME[0], "stations": [station(n, f"Port {n}", ["Material Trader"], primaryEconomy="Industrial") for n in (1, 2)]}])
        game = Game(self.home / "journal", HOME, "Home")
        game.write("MaterialTrade", MarketID=2, TraderType="raw")
        ask = ("stations", "Home", "--journal", self.home / "journal")
        self.assertEqual([each["trader"] for each in self.ask(*ask)], [{"type": "manufactured", "guess": True}, {"type": "raw", "guess": False}])
        self.assertEqual(self.names(*ask, "--service", "trader:raw"), ["Port 2"])
        self.assertEqual(self.names(*ask, "--service", "trader:manufactured"), ["Port 1"])
        table = self.starhop(*ask)
        self.assertRegex(table.out, r"trader:manufactured\?\n.*trader:raw\n")
        self.assertIn("guess", table.err)

    def test_a_carrier_is_where_it_was_seen_last_and_shows_its_age(self):
        def carrier(market, days, **more):
            return station(market, f"ABC-00{market}", type=CARRIER, carrierName=f"DSSA {market}", updateTime=days_ago(days), **more)
        systems = [{**HOME[0], "stations": [carrier(1, 50)]}, {**HOME[1], "stations": [carrier(2, 400, distanceToArrival=1), carrier(1, 3)]},
                   {**HOME[2], "stations": [carrier(1, 9)]}]
        for order in (systems, systems[::-1]):
            self.add(order)
            self.assertEqual([(each["name"], each["system"]["name"], each["ageDays"], each["stale"]) for each in self.ask("stations", "Home")],
                             [("ABC-001", "Next", 3, False), ("ABC-002", "Next", 400, True)])
        self.assertRegex(self.starhop("stations", "Home").out, r"DSSA 1 .*seen 3 days ago  .*\n.*DSSA 2 .*ago, may have left")
        self.assertRegex(self.starhop("near", "dssa 2").err, "Next.*may have left")

    def test_stations_and_their_systems_are_places(self):
        self.add([{**HOME[1], "population": 7, "stations": [station(1, "Twin"), station(2, "Home Stretch"), station(5, "Empty")]},
                  system(9, "Unlisted", 0, 30, stations=[station(3, "Twin"), station(4, "Far Port")])])
        for text, name in (("unlisted", "Unlisted"), ("id:9", "Unlisted"), ("FAR PORT", "Unlisted"), ("Home Stretch", "Next")):
            first = self.ask("stations", text)[0]
            self.assertEqual((first["system"]["name"], first["distance"]), (name, 0))
            self.assertEqual(self.names("show", text), [name])
        self.assertEqual(self.names("near", "Empty", "--limit", 1), ["Empty"])
        self.refused("2 systems.*\n  Next\n  Unlisted", "near", "twin")
        self.assertEqual([each["population"] for each in self.ask("near", "Home")], [0, 7, 0])

    def test_the_counting_of_the_unknown_stops_far_ahead_of_the_answer(self):
        self.add([{**HOME[0], "stations": [station(n, "Vague", None) for n in range(1, 500)]}, {**HOME[1], "stations": [station(999, "Sure")]}])
        done = self.starhop("stations", "Home", "--service", "refuel")
        self.assertIn("Sure", done.out)
        self.assertIn("left out over 200 stations as unknown: services", done.err)

    def test_a_rare_service_is_found_in_order_after_the_counting_stops(self):
        chance = random.Random(1)
        systems = [system(n, f"Place {n}", *(chance.randrange(-40, 40) for _ in "xyz"),
                          stations=[station(n, f"Port {n}", None if n % 20 else ["Repair"])]) for n in range(1, 1500)]
        self.add(systems)
        done = self.starhop("stations", "0,0,0", "--service", "repair", "--limit", 999, "--json")
        self.assertIn("left out over", done.err)
        self.assertEqual([round(each["distance"], 4) for each in json.loads(done.out)],
                         sorted(round(round(distance(each, [0, 0, 0]), 6), 4) for each in systems if each["id64"] % 20 == 0))

    def test_csv_and_batch_and_names_that_stay_text(self):
        self.add([{**HOME[0], "stations": [station(1, '=a,"b"\x1b[2J', ["Repair", "Refuel"])]}])
        row, = csv.DictReader(io.StringIO(self.starhop("stations", "Home", "--csv").out))
        self.assertEqual((row["name"], row["services"], row["pad"], row["system"]), ("'=a,\"b\"?[2J", "refuel,repair", "L", "Home"))
        self.assertNotIn("\x1b", self.starhop("stations", "Home").out)
        lines = self.starhop("batch", "--json", stdin=b"stations Next --pad m\nstations Next --service shipyard\n", status=None).out.splitlines()
        self.assertEqual([len(json.loads(line)) for line in lines], [1, 0])

    def test_mistakes_are_explained(self):
        self.refused("starhop add stations", "stations", "Home")
        self.add(made_up(3))
        for words, *arguments in (("cartographics", "--service", "fuel"), ("manufactured", "--service", "trader:human"), ("no service", "--service", "repair,"),
                                  ("only one", "--service", "trader:raw,trader:encoded"), ("S, M or L", "--pad", "XL"), ("light seconds", "--max-ls", "-1")):
            self.refused(words, "stations", "Home", *arguments)

    def test_damage_costs_only_the_layers_own_answers(self):
        self.add(made_up(20))
        self.assertEqual(self.ask("info")["layers"][0]["count"], len(scan(made_up(20))))
        self.starhop("verify")
        whole = self.layer.read_bytes()
        for bad in (whole[:-1], whole[:1500] + b"\xff" * 1500 + whole[3000:]):
            self.layer.write_bytes(bad)
            self.refused("stations.layer is damaged.*add stations", "verify")
            self.refused("stations.layer is damaged.*add stations", "stations", "Home", "--radius", 1000)
            self.assertEqual(self.names("near", "Home"), ["Home", "Next", "Empty"])

    def test_a_demo_without_stations_gets_them(self):
        demo = self.db.parent / "demo"
        self.starhop("--demo", "info")
        (demo / "stations.layer").unlink()
        found = self.ask("--demo", "stations", "Sol", "--radius", 100000)
        self.assertGreater(len({each["type"] for each in found}), 10)
        self.assertEqual({each["trader"]["type"] for each in found if "trader" in each}, {"raw", "manufactured", "encoded", None})
        self.assertEqual(self.ask("--demo", "stations", "Colonia", "--no-carriers")[0]["distance"], 0)
        self.assertLess(self.ask("--demo", "stations", "Beagle Point")[0]["distance"], 100)


class Format(StationsCase):
    def check_layer(self, data, systems):
        layer, rows = Layer(data), scan(systems)
        self.assertEqual((layer.magic, layer.version, layer.count), (b"STARHOPD", 1, len(rows)))
        for each in systems:
            stored = layer.find(each["id64"])
            self.assertEqual({**stored, "stations": 0, "bodies": 0}, {**each, "stations": 0, "bodies": 0})
            self.assertCountEqual(stored["stations"], [{key: value for key, value in row.items() if key not in ("trader", "broker")}
                                                       for home, row in rows if home is each])
        self.assertIsNone(layer.find(1))
        names = [each["name"] for each in systems] + [row[key] for _, row in rows for key in ("name", "carrierName") if row.get(key)]
        self.assertEqual([name.lower() for name in layer.names], sorted(name.encode().lower() for name in names))
        self.assertEqual([row[2] for row in layer.levels[0]], [traits(each) for each in layer.systems])
        for below, level in zip(layer.levels, layer.levels[1:]):
            for n, node in enumerate(level):
                lows, highs, bits = zip(*below[8 * n:8 * n + 8])
                self.assertEqual(node, ([*map(min, zip(*lows))], [*map(max, zip(*highs))], functools.reduce(operator.or_, bits)))

    def test_the_file_is_as_the_manual_says(self):
        self.add(made_up(150))
        self.check_layer(self.layer.read_bytes(), made_up(150))

    def test_the_stored_sample_opens(self):
        systems = json.loads((STORED / "stations.json").read_bytes())
        shutil.copy(STORED / "stations.layer", self.layer)
        self.check_layer(self.layer.read_bytes(), systems)
        self.starhop("verify")
        self.assertCountEqual(self.names("stations", "Home", "--radius", 1000), [row["name"] for _, row in scan(systems)])


class Adding(StationsCase):
    def test_every_form_of_a_dump_gives_the_same_bytes(self):
        systems = made_up(30)
        self.add(systems)
        expected = self.layer.read_bytes()
        text = dump(systems)
        forms = [gzip.compress(text[:999]) + gzip.compress(text[999:]), text.decode().encode("utf-16"), b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n"),
                 json.dumps(systems, indent=2).encode(), json.dumps(systems).encode(), "\n".join(map(json.dumps, systems)).encode(),
                 text.replace(b'"stations"', b'"\\u0053tations"')]
        for form in forms:
            self.layer.unlink()
            self.starhop("add", "stations", "-", stdin=form)
            self.assertEqual(self.layer.read_bytes(), expected)
        self.assertEqual(files_under(self.cache), [])

    def test_odd_records_do_no_harm(self):
        many_types = [station(n, f"Port {n}", type=f"Type {n}") for n in range(1, 300)]
        odd = [7, {"id": 1}, {"name": "Odd", "id": "x", "services": 3, "landingPads": [1], "distanceToArrival": -1, "updateTime": "2999-01-01 00:00:00+00"}]
        done = self.add([{**HOME[0], "stations": [station(900, "Replaced")]}, {**HOME[0], "stations": odd}, {"name": "Nowhere", "stations": [station(901, "Lost")]},
                         5, {**HOME[1], "stations": many_types, "bodies": None}])
        self.assertRegex(done.err, r"skipped 2 records(.|\n)*skipped 1 station ")
        first, *rest = self.ask("stations", "Home", "--radius", 100)
        self.assertEqual([first[key] for key in ("name", "marketId", "services", "pad", "distanceToArrival", "updateTime")], ["Odd", *[None] * 5])
        self.assertEqual(len(rest), 299)
        self.assertTrue(all(each["type"] in (None, f"Type {each['marketId']}") for each in rest))

    def test_a_bad_source_leaves_the_old_layer(self):
        self.add(made_up(5))
        old, text = self.layer.read_bytes(), dump(made_up(9))
        for words, data in (("cut short", text[:-400]), ("cut short", gzip.compress(text)[:-9]), ("no stations", dump(HOME)), ("empty", b""),
                            ("HTML", b"<html>"), ("line 5, record 4: not valid JSON", text.replace(b'"Place 3"', b"Place"))):
            self.assertRegex(self.add(data, status=2).err, words)
            self.assertEqual(self.layer.read_bytes(), old)
            self.assertEqual(files_under(self.cache), [])

    def test_threads_and_fast_paths_change_nothing(self):
        layers = set()
        for threads, portable in ((1, "0"), (8, "0"), (2, "1")):
            self.add(large_dump(), "--threads", threads, env={"STARHOP_PORTABLE": portable})
            layers.add(self.layer.read_bytes())
        self.assertEqual(len(layers), 1)

    def test_a_kill_or_a_full_disk_at_any_write_loses_nothing(self):
        add = ("add", "stations", self.write("large.json.gz", gzip.compress(large_dump(), 1)), "--threads", 1)
        self.starhop(*add, program=FAULTY, env={"FAULT_LOG": str(self.home / "calls")})
        expected = self.layer.read_bytes()
        calls = [line.split()[0] for line in (self.home / "calls").read_text().splitlines()]
        self.add(made_up(2))
        old, resumed = self.layer.read_bytes(), set()
        # Of a run of appends, the first will do.
        points = [n + 1 for n in range(len(calls)) if n == 0 or calls[n] != calls[n - 1]]
        for number, point in enumerate(points):
            self.layer.write_bytes(old)
            fault = {"FAULT_AT": str(point), **({"FAULT_KILL": "1"} if number % 2 else {})}
            self.assertIn(self.starhop(*add, program=FAULTY, env=fault, status=None).returncode, (2, -9))
            self.assertIn(self.layer.read_bytes(), (old, expected))
            resumed.update(re.findall(r"resuming process at (\d+)%", self.starhop(*add).err))
            self.assertEqual(self.layer.read_bytes(), expected)
            self.assertEqual(files_under(self.cache), [])
        self.assertGreater(len(resumed - {"100"}), 0)

    def test_damaged_work_is_done_again(self):
        add = ("add", "stations", self.write("large.json", large_dump()))
        self.starhop(*add, program=FAULTY, env={"FAULT_LOG": str(self.home / "calls")})
        expected = self.layer.read_bytes()
        last_but_one = len((self.home / "calls").read_text().splitlines()) - 1
        for name in ("stations", "stations-checkpoint"):
            self.starhop(*add, program=FAULTY, env={"FAULT_AT": str(last_but_one)}, status=2)
            path, = self.cache.glob(f"*/{name}")
            path.write_bytes(path.read_bytes()[:50] + b"harm" + path.read_bytes()[54:])
            self.assertIn("damaged; restarting", self.starhop(*add).err)
            self.assertEqual(self.layer.read_bytes(), expected)

    def test_a_download_goes_on_after_a_kill(self):
        server = Server(self, large_dump())
        server.script = [{"cut": 3_000_000, "stall": 60}]
        process = self.spawn("add", "stations")
        deadline = time.time() + 60
        while not any(self.cache.glob("*/*checkpoint")) and time.time() < deadline:
            time.sleep(0.02)
        process.kill()
        process.wait()
        self.assertEqual(self.ask("add", "stations")["count"], len(scan(made_up(150))))
        self.assertEqual(server.requests[0].path, "/galaxy_stations.json.gz")
        self.assertRegex(server.ranges()[-1], r"bytes=\d{7}-")
        self.assertEqual(files_under(self.cache), [])

    def test_a_terminal_is_told_the_cost_and_asked(self):
        server = Server(self, dump(made_up(3)))
        for answer, requests in ((b"n\n", 0), (b"\n", 1)):
            ours, theirs = pty.openpty()
            os.write(ours, answer)
            subprocess.run([STARHOP, "add", "stations"], stdin=theirs, stdout=theirs, stderr=theirs, env=self.env, timeout=60)
            shown = b""
            while b"[Y/n]" not in shown:
                shown += os.read(ours, 4096)
            os.close(ours)
            os.close(theirs)
            self.assertIn(b"4.30 GB", shown)
            self.assertEqual((len(server.requests), self.layer.exists()), (requests, requests > 0))


if __name__ == "__main__":
    main()
