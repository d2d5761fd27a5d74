"""where, ship and the place ".": the ship's equations, and what the game's journal says."""
import json
import shutil

from harness import DATA, SOURCE, Case, main, needs_data, system

PLACES = {"Sol": (10477373803, [0, 0, 0]), "Procyon": (800751356267, [6.21875, 2.65625, -9.1875]),
          "Wolf 359": (24860210308521, [3.875, 6.46875, -1.90625])}
GAME = "Saved Games/Frontier Developments/Elite Dangerous"
DRIVE = "int_hyperdrive_size5_class5"


def event(kind, **fields):
    return {"event": kind, **fields}


def at(name, kind="Location", **fields):
    return event(kind, StarSystem=name, SystemAddress=PLACES[name][0], StarPos=PLACES[name][1], **fields)


def modifiers(**values):
    return [{"Label": label, "Value": value, "OriginalValue": original} for label, (value, original) in values.items()]


def loadout(item=DRIVE, **fields):
    return event("Loadout", **{"Ship": "asp", "ShipID": 1, "UnladenMass": 400, "CargoCapacity": 16,
                               "FuelCapacity": {"Main": 32, "Reserve": 0.6},
                               "Modules": [{"Slot": "FrameShiftDrive", "Item": item}], **fields})


def login(name="Ada", fid="F1", version="4.2"):
    return [event("Fileheader", part=1, gameversion=version), event("Commander", Name=name, FID=fid),
            event("LoadGame", Commander=name, Ship="Asp", ShipID=1, GameMode="Solo", FuelLevel=20)]


def plain_range(mass, optimal=1050):
    return optimal / mass * (5 / 0.012) ** (1 / 2.45)


class Journals(Case):
    seconds = 0

    def text(self, each):
        if isinstance(each, bytes):
            return each
        self.seconds += 1
        stamp = f"2026-05-28T10:{self.seconds // 60:02}:{self.seconds % 60:02}Z"
        return json.dumps({"timestamp": stamp, **each}).encode() + b"\r\n"

    def log(self, *events, file=1, folder="j"):
        path = self.home / folder / f"Journal.{file}.01.log"
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("ab") as out:
            out.write(b"".join(map(self.text, events)))

    def start(self):
        self.log(*login(), at("Sol"), loadout())

    def expect(self, *options, **facts):
        found = self.ask("where", "--journal", "j", *options)
        for key, value in facts.items():
            self.assertAlmostEqual(found[key], value, 4, key)

    def test_fuel_and_boosts_are_followed(self):
        self.start()
        for each, fuel, boost in [
                (event("Music"), 20, 1), (event("JetConeBoost", BoostValue=4), 20, 4),
                (event("FuelScoop", Total=25), 25, 4), (loadout(), 25, 4),
                (at("Procyon", "FSDJump", FuelLevel=21), 21, 1), (event("ReservoirReplenished", FuelMain=20.4), 20.4, 1),
                (event("Synthesis", Name="FSD Premium"), 20.4, 2), (event("RefuelPartial", Amount=3.2), 23.6, 2),
                (at("Sol", "FSDJump", Taxi=True, FuelLevel=7), 23.6, 2), (event("Disembark"), 23.6, 2),
                (event("LoadGame", Ship="TestBuggy", GameMode="Solo", FuelLevel=0), 23.6, 1),
                (event("RefuelAll", Amount=8.4), 32, 1), (at("Procyon", "FSDJump", FuelLevel=9), 9, 1),
                (event("Resurrect", Option="rebuy"), 32, 1)]:
            self.log(each)
            self.expect(fuel=fuel, boost=boost, range=plain_range(400 + fuel), reach=boost * plain_range(400 + fuel))

    def test_another_ship_has_its_own_fuel(self):
        self.start()
        self.log(event("Cargo", Vessel="Ship", Count=6), event("ShipyardSwap", ShipType="asp", ShipID=2))
        self.expect(range=None)
        self.log(loadout(ShipID=2))
        self.expect(fuel=32, fuelKnown=False, cargo=6)

    def test_engineering_replaces_earlier_engineering(self):
        self.start()
        self.log(event("EngineerCraft", Slot="FrameShiftDrive", Module=DRIVE,
                       Modifiers=modifiers(Mass=(26, 20), FSDOptimalMass=(1627.5, 1050))))
        self.expect(rangeFull=plain_range(438, 1627.5))
        for mass in (4, 2):
            self.log(event("EngineerCraft", Slot="Radar", Modifiers=modifiers(Mass=(mass, 8))))
        self.expect(rangeFull=plain_range(432, 1627.5))

    def test_an_arena_a_crew_and_legacy_do_not_count(self):
        self.start()
        self.log(event("JoinACrew"), loadout(UnladenMass=900), event("QuitACrew"),
                 event("LoadGame", Commander="Ada"), at("Procyon"))
        self.log(*login(version="3.8.0"), at("Wolf 359"), file=2)
        self.expect(name="Sol", range=plain_range(420))

    def test_whoever_played_last_or_is_named(self):
        self.start()
        self.log(*login("Bo", "F2"), at("Procyon"), file=2)
        self.expect(name="Procyon", range=None, commander="Bo")
        self.expect("--commander", "ada", name="Sol", fuel=20)
        self.refused(r"Bo \(F2\), Ada \(F1\)", "where", "--journal", "j", "--commander", "Cy")
        self.log(at("Wolf 359", "FSDJump"))
        self.expect(name="Wolf 359", commander="Ada")
        self.expect("--commander", "F2", name="Procyon")

    def test_damage_is_recovered_from(self):
        self.start()
        self.log(b'{"timestamp":"20' + bytes(1_500_000), at("Procyon", "FSDJump"))
        self.expect(name="Procyon")
        self.log(event("Docked", StarSystem="Sol", SystemAddress=PLACES["Sol"][0]))
        self.expect(name="Sol", coords={"x": 0, "y": 0, "z": 0})
        self.log(event("FSSDiscoveryScan", SystemName="Far", SystemAddress=7))
        self.refused("you are in Far", "where", "--journal", "j", status=1)
        self.build([system(7, "Far", x=9), system(8, "Other")])
        self.expect(name="Far", coords={"x": 9, "y": 0, "z": 0})
        self.assertEqual([self.names("show", "."), self.names("near", ".")], [["Far"], ["Far", "Other"]])

    def test_status_counts_if_fresh_whole_and_the_ships(self):
        status = event("Status", Flags=1 << 24, Fuel={"FuelMain": 11}, Cargo=3)
        stale = self.text(status)
        self.start()
        for text, fuel in [(stale, 20), (self.text(status), 11), (self.text(status)[:-9], 20),
                           (self.text({**status, "Flags": 1 << 26}), 20)]:
            self.write("j/Status.json", text)
            self.expect(fuel=fuel)

    def test_the_folder_is_found_and_remembered(self):
        for prefix in (".wine", "Games/elite", "Games/Heroic/Prefixes/default/Elite"):
            self.log(*login(prefix), at("Sol"), folder=f"{prefix}/drive_c/users/me/{GAME}")
            self.assertEqual(self.ask("where")["commander"], prefix)
        self.start()
        self.log(*login("Linked"), at("Sol"), folder=GAME)
        for options, name in [(["--journal", "j"], "Ada"), ([], "Ada"), (["--journal", "auto"], "Linked"), ([], "Linked")]:
            self.assertEqual(self.ask("where", *options)["commander"], name)
        self.expect()
        shutil.rmtree(self.home / "j")
        self.assertEqual(self.ask("where")["commander"], "Linked")

    def test_settings_lose_nothing(self):
        self.start()
        stored = {**json.loads((SOURCE / "tests/stored/settings-1/settings.json").read_text()), "new": [1.5, {"a": None}]}
        path = self.write(".local/state/starhop/settings.json", json.dumps(stored).encode())
        self.expect()
        self.assertEqual(json.loads(path.read_text()), {**stored, "journal": str((self.home / "j").resolve())})
        for text, words in [('{"version":2}', "newer"), ("{", "damaged")]:
            path.write_text(text)
            self.refused(words, "where", "--journal", "j", status=0)
            self.assertEqual(path.read_text(), text)

    def ship(self, ship, *options):
        return self.ask("ship", "--ship", "-", *options, stdin=json.dumps(ship).encode())

    def test_a_ship_from_a_file(self):
        # One of Spansh's jumps from Sol to Lave.
        slef = [{"header": {"appName": "EDSY"}, "data": loadout(DRIVE.upper(), UnladenMass=316)}]
        self.assertAlmostEqual(self.ship(slef, "--jump", 34.766758)["fuelUsed"], 4.786179, 4)
        self.assertIsNone(self.ship(slef, "--jump", 36)["fuelUsed"])
        for item in (DRIVE, "int_hyperdrive_size9_class5_new"):
            found = self.ship(loadout(item, MaxJumpRange=50))
            self.assertEqual((found["rangeBest"], found["estimated"]), (50, True))
        self.refused("EDSY", "ship", "--ship", "-", stdin=b'[{"data":{"Ship":"asp","Modules":[]}}]')
        self.refused("tank holds 32", "ship", "--ship", "-", "--fuel", 33, stdin=json.dumps(slef).encode())

    def test_a_ship_is_called_what_players_call_it(self):
        for model, name, shown in [("DiamondBackXL", " ", "Diamondback Explorer, 400 t"),
                                   ("asp", "Long Way", "Long Way (Asp Explorer), 400 t"),
                                   ("not_yet_known", "", "not_yet_known, 400 t")]:
            ship = loadout(Ship=model, ShipName=name)
            table = self.starhop("ship", "--ship", "-", stdin=json.dumps(ship).encode()).out
            self.assertEqual(table.splitlines()[0].split(maxsplit=1), ["ship", shown])
            self.assertEqual(self.ship(ship)["ship"], model.lower())

    @needs_data
    def test_real_journals_foresee_each_jump(self):
        jumps = 0
        for path in (DATA / "journals").iterdir():
            lines = path.read_bytes().splitlines(keepends=True)
            for number, each in enumerate(map(json.loads, lines)):
                if each["event"] == "FSDJump":
                    self.write("j/Journal.1.log", b"".join(lines[:number]))
                    self.assertLessEqual(each["JumpDist"], self.ask("where", "--journal", "j")["reach"] + 0.001)
                    jumps += 1
        self.assertEqual(jumps, 52)


main()
