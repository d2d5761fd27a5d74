"""The route command for ships and carriers. Its JSON and CSV are replayed from the game's equations."""
import csv
import io
import json
import math
import random

from harness import DATA, Case, main, needs_data, system

SHIP_HEADER = '"System Name","Distance","Distance Remaining","Fuel Left","Fuel Used","Refuel","Neutron Star"'
CARRIER_HEADER = ('"System Name","Distance","Distance Remaining","Tritium in tank","Tritium in market","Fuel Used",'
                  '"Icy Ring","Pristine","Restock Tritium"')
SCOOPABLE, BROWN, NEUTRON, DWARF = "K (Yellow-Orange) Star", "T (Brown dwarf) Star", "Neutron Star", "White Dwarf (DA) Star"
INJECTIONS = {"basic": 1.25, "standard": 1.5, "premium": 2}
TANK = 16


def ship_range(fuel, cargo=0):
    """Of the ship below: about 39 ly."""
    return 1050 / (300 + fuel + cargo) * (min(fuel, 5) / 0.012) ** (1 / 2.45)


def loadout(drive="int_hyperdrive_size5_class5"):
    return {"event": "Loadout", "Ship": "asp", "ShipID": 1, "UnladenMass": 300, "MaxJumpRange": ship_range(5),
            "CargoCapacity": 32, "FuelCapacity": {"Main": TANK, "Reserve": 0.5},
            "Modules": [{"Slot": "FrameShiftDrive", "Item": drive}, {"Slot": "Slot01_Size4", "Item": "int_fuelscoop_size4_class5"}]}


def line(*stars):
    """Systems S0, S1... along the x axis, each given as its x and its star."""
    return [system(100 + number, f"S{number}", x, 1000, 0, star) for number, (x, star) in enumerate(stars)]


def distance(a, b):
    return math.dist(*([each["coords"][axis] for axis in "xyz"] for each in (a, b)))


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


class Routes(Case):
    def setUp(self):
        super().setUp()
        self.ship = self.write("ship.json", json.dumps(loadout()).encode())

    def journal(self, place, *events):
        start = [{"event": "Fileheader", "part": 1}, {"event": "Commander", "FID": "F1", "Name": "Tester"},
                 {"event": "LoadGame", "Commander": "Tester", "FID": "F1", "Ship": "Asp", "ShipID": 1, "GameMode": "Solo"},
                 {"event": "Location", "StarSystem": place["name"], "SystemAddress": place["id64"],
                  "StarPos": [place["coords"][axis] for axis in "xyz"]}, loadout()]
        text = "".join(json.dumps({"timestamp": f"2026-05-28T10:00:{second:02}Z", **event}) + "\n"
                       for second, event in enumerate(start + list(events)))
        return self.write("journal/Journal.2026-05-28T100000.01.log", text.encode()).parent

    def fly(self, *arguments, fuel=TANK, cargo=0, reserve=1, margin=0.3, held=1):
        """Plots, does only what each stop says, and holds both formats to the result."""
        stops, text = self.ask("route", *arguments), self.starhop("route", "--csv", *arguments).out
        injects = any(stop["inject"] for stop in stops)
        self.assertEqual(text.splitlines()[0], SHIP_HEADER + ',"Inject"' * injects)
        self.assertFalse(stops[0]["refuel"])
        for before, stop in zip(stops, stops[1:]):
            boost = INJECTIONS.get(before["inject"], held)
            if before["supercharge"]:
                boost = {NEUTRON: 4, DWARF: 1.5}[before["mainStar"]]
            ly, held = distance(before, stop), 1
            self.assertLessEqual(ly, boost * (ship_range(fuel, cargo) - margin) + 1e-6)
            used = min(fuel, 5) * (ly / boost / ship_range(fuel, cargo)) ** 2.45
            fuel -= used
            self.assertGreaterEqual(fuel, reserve - 1e-6)
            if stop["refuel"]:
                self.assertEqual(stop["mainStar"], SCOOPABLE)
                fuel = TANK
            self.assertEqual(stop["boost"], boost)
            self.assertAlmostEqual(stop["fuelUsed"], used, 5)
            self.assertAlmostEqual(stop["fuelLeft"], fuel, 5)
        self.assertEqual(len(rows(text)), len(stops))
        for stop, row in zip(stops, rows(text)):
            marks = [row[title] == "Yes" for title in ("Refuel", "Neutron Star")] + [row.get("Inject") == "Yes"]
            self.assertEqual((row["System Name"], *marks),
                             (stop["name"], stop["refuel"], stop["supercharge"] and stop["mainStar"] == NEUTRON, bool(stop["inject"])))
            for title, value in (("Distance", stop["distance"]), ("Distance Remaining", distance(stop, stops[-1])),
                                 ("Fuel Left", stop["fuelLeft"]), ("Fuel Used", stop.get("fuelUsed", 0))):
                self.assertAlmostEqual(float(row[title]), value, 5)
        return stops

    def sail(self, *arguments, used=0, tritium=0, hull=25000, capacity=25000):
        """The same for a carrier."""
        stops, text = self.ask("route", *arguments), self.starhop("route", "--csv", *arguments).out
        self.assertEqual((text.splitlines()[0], len(rows(text))), (CARRIER_HEADER, len(stops)))
        for before, stop, row in zip([None] + stops, stops, rows(text)):
            if before:
                cost = 5 + distance(before, stop) * (hull + used + tritium) / 200000
                self.assertLessEqual(distance(before, stop), 500)
                self.assertLessEqual(cost, min(tritium, 1000))
                self.assertFalse(stop.get("needsPermit"))
                self.assertEqual(stop["fuelUsed"], math.floor(cost + 0.5))
                tritium -= stop["fuelUsed"]
            tritium += stop.get("restock", 0)
            self.assertEqual(stop["fuelLeft"], tritium)
            self.assertTrue(0 <= tritium <= 1000 + capacity - used)
            self.assertEqual([int(row[title]) for title in ("Tritium in tank", "Tritium in market", "Fuel Used")],
                             [min(tritium, 1000), max(tritium - 1000, 0), stop.get("fuelUsed", 0)])
            self.assertEqual(row["Restock Tritium"] == "Yes", "restock" in stop)
        return stops

    def test_a_ship_can_fly_what_is_printed(self):
        chance = random.Random(1)
        stars = chance.choices([SCOOPABLE, BROWN, NEUTRON, DWARF], [50, 40, 5, 5], k=900)
        self.build(line((0, SCOOPABLE), (900, SCOOPABLE)) + [
            system(1000 + number, f"Field {number}", number, 1000 + chance.randrange(-30, 30), chance.randrange(-30, 30), star)
            for number, star in enumerate(stars)])
        trip = ("S0", "S1", "--ship", self.ship)
        plain = self.fly(*trip)
        self.assertTrue(any(stop["refuel"] for stop in plain) and not any(stop["supercharge"] for stop in plain))
        self.assertLess(len(self.fly(*trip, "--neutron", "--dwarfs")), len(plain))
        self.fly(*trip, "--fuel", 6, "--cargo", 30, "--reserve", 3, "--margin", 2, fuel=6, cargo=30, reserve=3, margin=2)
        self.fly(*trip, "--supercharged", "--reserve", 0, "--margin", 0, held=4, reserve=0, margin=0)
        self.assertIn("Field 450", [stop["name"] for stop in self.fly(*trip, "--neutron", "--via", "Field 450")])
        done = self.starhop("route", *trip)
        refuels = sum(stop["refuel"] for stop in plain)
        self.assertEqual(done.out.count("scoop to 16 t"), refuels)
        self.assertRegex(done.err, rf"{len(plain) - 1} jumps.* {refuels} refuelling stops, about \d+ min\n.*reserve 1.00 t, margin 0.30 ly\n$")
        answers = self.starhop("batch", "--json", stdin=b"route S0 S1 --ship ship.json\nroute S0 S1 --ship -\n").out.splitlines()
        self.assertEqual(json.loads(answers[0]), plain)
        self.assertIn("takes a file", answers[1])

    def test_injections_are_used_only_where_needed(self):
        self.build(line((0, SCOOPABLE), (30, SCOOPABLE), (85, SCOOPABLE), (115, SCOOPABLE), (170, SCOOPABLE)))
        trip = ("S0", "S4", "--ship", self.ship)
        self.assertEqual([stop["inject"] for stop in self.fly(*trip, "--inject", "standard")], [None, "standard", None, "standard", None])
        done = self.starhop("route", *trip, "--inject", "standard:2")
        self.assertEqual(done.out.count("inject standard"), 2)
        self.assertIn("2 injections", done.err)
        for less in ([], ["--inject", "basic"], ["--inject", "standard:1"]):
            self.starhop("route", *trip, *less, status=1)

    def test_warnings(self):
        self.build(line(*[(70 * step, NEUTRON) for step in range(45)], (70 * 44 + 100, BROWN), (70 * 44 + 130, SCOOPABLE)))
        big = self.write("big.json", json.dumps({**loadout(), "FuelCapacity": {"Main": 160, "Reserve": 0.5}}).encode())
        err = self.starhop("route", "S0", "S25", "--ship", big, "--neutron").err
        self.assertRegex(err, r"supercharges \(2\d% drive wear\)(.|\n)*AFMU")
        self.assertIn("arrives at S25", err)
        self.assertNotIn("warning", self.starhop("route", "S44", "S45", "--ship", self.ship, "--neutron").err)
        self.assertIn("no known scoopable star", self.starhop("route", "S44", "S45", "--ship", self.ship, "--neutron", "--fuel", 3.5).err)
        new = self.write("new.json", json.dumps(loadout("int_hyperdrive_size5_class5_new")).encode())
        self.assertIn("estimate", self.starhop("route", "S45", "S46", "--ship", new).err)

    def test_the_journals_ship_holds_its_boost_only_where_it_is(self):
        systems = line((0, BROWN), (120, SCOOPABLE))
        self.build(systems)
        journal = self.journal(systems[0], {"event": "JetConeBoost", "BoostValue": 4.0})
        self.assertEqual(len(self.fly(".", "S1", "--journal", journal, held=4)), 2)
        self.starhop("route", "S1", "S0", "--journal", journal, status=1)
        self.fly("S1", ".", "--journal", journal, "--supercharged", held=4)
        self.assertEqual(self.names("route", "S1", "S1", "--via", ".", "--range", 200, "--journal", journal), ["S1", "S0", "S1"])

    def test_a_tank_that_the_journal_has_not_told_is_warned_of(self):
        systems = line((0, BROWN), (20, SCOOPABLE))
        self.build(systems)
        trip = ("route", ".", "S1", "--journal", self.journal(systems[0]))
        self.assertIn("taken to hold 16 t; if it has less, give --fuel", self.starhop(*trip).err)
        self.assertNotIn("warning", self.starhop(*trip, "--fuel", 9).err)
        self.assertNotIn("warning", self.starhop(*trip, "--ship", self.ship).err)
        self.journal(systems[0], {"event": "FuelScoop", "Total": 9})
        self.assertNotIn("warning", self.starhop(*trip).err)

    def test_a_ship_with_next_to_no_tank_is_refused(self):
        ship = self.write("odd.json", json.dumps({**loadout(), "FuelCapacity": {"Main": 1e-9}}).encode())
        self.refused("not those of any ship", "ship", "--ship", ship)

    def test_a_route_and_a_tour_take_a_number_of_threads(self):
        self.build(line((0, SCOOPABLE), (10, SCOOPABLE), (20, SCOOPABLE)))
        for trip in (["route", "S0", "S2"], ["tour", self.write("stops", b"S0\nS2\n")]):
            self.assertEqual(self.names(*trip, "--range", 10, "--threads", 3), ["S0", "S1", "S2"])

    def test_options_that_do_not_go_together(self):
        self.build(line((0, SCOOPABLE), (10, SCOOPABLE)))
        for words, options in [("--ship FILE or --range LY", ""), ("--ship does not go with", "--range 9 --ship ship.json"),
                               ("--fuel does not go with", "--range 9 --fuel 3"), ("--used needs --carrier", "--range 9 --used 1"),
                               ("--neutron is for ships", "--carrier --neutron"), ("closed to carriers", "--carrier --permits"),
                               ("squadron, not", "--carrier=big"), ("capacity of 25,000", "--carrier --used 25001"),
                               ("at most 1,500 t", "--carrier --used 24500 --tritium 1501"), ("whole number", "--carrier --tritium 1.5"),
                               ("boosts 4 times", "--ship ship.json --neutron=6"), ("basic, standard", "--ship ship.json --inject best"),
                               ("after the colon", "--ship ship.json --inject basic:"), ("not a position", "--range 9 --permit 1,2,3"),
                               ("--threads", "--range 10 --threads 0"), ("--threads", "--range 10 --threads 65")]:
            self.refused(words, "route", "S0", "S1", *options.split())

    def test_permits_are_remembered_but_not_for_carriers(self):
        systems = line((0, SCOOPABLE), (400, SCOOPABLE), (800, SCOOPABLE))
        systems[1]["needsPermit"] = True
        self.build(systems)
        trip = ("route", "S0", "S2", "--range", 450)
        self.starhop(*trip, status=1)
        self.assertIn("S1 is remembered", self.starhop(*trip, "--permit", "s1").err)
        self.assertNotIn("remembered", self.starhop(*trip, "--permit", "S1").err)
        self.assertEqual((self.names(*trip), self.names("permits")), (["S0", "S1", "S2"], ["S1"]))
        self.starhop("route", "S0", "S2", "--carrier", status=1)
        self.refused("S1 needs a permit", "route", "S0", "S1", "--carrier", status=1)
        self.refused("S1 needs a permit", "route", "S0", "S2", "--via", "S1", "--carrier", status=1)
        self.sail("S1", "S2", "--carrier")
        self.refused("forgot the permit for S1", *trip, "--permit", "none", status=1)
        self.starhop(*trip, "--permit", "S1")
        self.refused("no permit for", "permits", "forget", "S0", status=1)
        self.starhop("permits", "forget", "s1")
        self.assertEqual(self.ask("permits"), [])

    def test_a_carrier_is_told_what_to_load_and_where_it_runs_out(self):
        self.build(line(*[(490 * step, NEUTRON) for step in range(25)]))
        trip = ("S0", "S24", "--carrier", "--used", 10000)
        stops = self.sail(*trip, used=10000)
        least = stops[0]["restock"]
        self.assertEqual((len(stops), [stop for stop in stops[1:] if "restock" in stop]), (25, []))
        self.assertRegex(self.starhop("route", *trip).err, rf"about 8 h 24 min(.|\n)*load {least:,} t")
        for tritium in (least + 500, least, least - 1, 1000, 0):
            short = [stop for stop in self.sail(*trip, "--tritium", tritium, used=10000, tritium=tritium) if "restock" in stop]
            self.assertEqual(len(short), tritium < least)
            if short and tritium:
                self.refused(f"runs out at {short[0]['name']},.* {short[0]['restock']:,} t there, or {least - tritium:,} t more at the start",
                             "route", *trip, "--tritium", tritium, status=0)
        self.refused("too little tritium to leave S0: take on", "route", *trip, "--tritium", 50, status=0)
        full = ("S0", "S24", "--carrier", "--used", 24900)
        self.assertEqual(sum("restock" in stop for stop in self.sail(*full, used=24900)), 3)
        self.refused("does not fit; leave with 1,100 t\n.*runs out at S8", "route", *full, status=0)
        self.sail("S0", "S24", "--carrier=squadron", "--used", 50000, used=50000, hull=15000, capacity=60000)
        self.refused("taken to be empty", "route", "S0", "S24", "--carrier", status=0)

    def test_the_journals_carrier_gives_the_defaults(self):
        systems = line(*[(490 * step, BROWN) for step in range(9)])
        self.build(systems)
        journal = self.journal(systems[0], {"event": "CarrierStats", "CarrierID": 7, "CarrierType": "FleetCarrier", "FuelLevel": 400,
                                            "SpaceUsage": {"TotalCapacity": 25000, "FreeSpace": 19000}})
        options = ("--carrier", "--journal", journal)
        self.assertNotIn("restock", self.sail(".", "S2", *options, used=6000, tritium=400)[0])
        more = self.sail(".", "S8", *options, used=6000, tritium=400)[0]["restock"]
        self.refused(f"cannot tell tritium(.|\n)*load {more} t more", "route", ".", "S8", *options, status=0)
        self.sail("S0", "S8", *options, "--used", 100, "--tritium", 900, used=100, tritium=900)

    def test_a_commander_may_manage_both_kinds_of_carrier(self):
        systems = line(*[(490 * step, BROWN) for step in range(3)])
        self.build(systems)
        journal = self.journal(systems[0], *[
            {"event": "CarrierStats", "CarrierID": capacity, "CarrierType": kind, "FuelLevel": fuel,
             "SpaceUsage": {"TotalCapacity": capacity, "FreeSpace": 10000}}
            for kind, capacity, fuel in [("FleetCarrier", 25000, 400), ("SquadronCarrier", 60000, 700)]])
        self.sail(".", "S2", "--carrier", "--journal", journal, used=15000, tritium=400)
        self.sail(".", "S2", "--carrier=squadron", "--journal", journal, used=50000, tritium=700, hull=15000, capacity=60000)

    @needs_data
    def test_spanshs_carrier_route_to_colonia(self):
        jumps = json.loads((DATA / "spansh/fleetcarrier-route-result.json").read_text())["result"]["jumps"]
        self.build([system(jump["id64"], jump["name"], jump["x"], jump["y"], jump["z"]) for jump in jumps])
        stops = self.sail("Sol", "Colonia", "--carrier", "--used", 20000, used=20000)
        self.assertEqual(stops[0]["restock"], 5489)
        self.assertEqual([(stop["name"], stop.get("fuelUsed", 0), stop["fuelLeft"]) for stop in stops],
                         [(jump["name"], jump["fuel_used"], jump["fuel_in_tank"] + jump["tritium_in_market"]) for jump in jumps])


if __name__ == "__main__":
    main()
