"""Where the commander has been: the log, the index, the filters, permits, and the explorer's share."""
import csv
import json
import math
import os
import random
import re
import shutil
import struct
import time

from game import Game, position
from harness import SOURCE, main, system
from terminal import TerminalCase

STORED = SOURCE / "tests/stored/history-1"
# A ship of 12 ly gets from Home to Far through Gate, or the longer way by Low and Lower.
GALAXY = [system(1, "Home"), system(2, "Gate", 10, needsPermit=True), system(3, "Far", 20),
          system(4, "Low", 4, -9), system(5, "Lower", 15, -9), system(6, "High", 4, 9), system(7, "Higher", 15, 9)]
SYSTEMS = {each["name"]: each for each in [*GALAXY, system(900, "Nowhere Yet", 0, 0, 7)]}
JANUARY = 1767225600  # 2026-01-01


def event(second, kind, **fields):
    stamp = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(JANUARY + second))
    return json.dumps({"timestamp": stamp, "event": kind, **fields}).encode() + b"\r\n"


def arrival(second, name, kind="FSDJump", systems=SYSTEMS, **fields):
    return event(second, kind, StarSystem=name, SystemAddress=systems[name]["id64"], StarPos=position(systems[name]), **fields)


def login(second, name="Ada", version="4.1.0.0"):
    return (event(second, "Fileheader", part=1, gameversion=version) + event(second, "Commander", FID=f"F{name}", Name=name) +
            event(second, "LoadGame", FID=f"F{name}", Commander=name, Ship="Asp", GameMode="Solo") + arrival(second, "Home", "Location"))


def flight(second, *names, commander="Ada"):
    return login(second, commander) + b"".join(arrival(second + 1 + i, name) for i, name in enumerate(names))


class HistoryCase(TerminalCase):
    def setUp(self):
        super().setUp()
        self.index = self.home / ".local/state/starhop/history.bin"

    def journal(self, number, data):
        return self.write(f"logs/Journal.{number}.01.log", data)

    def append(self, path, data):
        with path.open("ab") as file:
            file.write(data)

    def log(self, *arguments, **options):
        return self.names("log", "--journal", "logs", *arguments, **options)


class Log(HistoryCase):
    def test_the_three_formats(self):
        self.build(GALAXY)
        self.journal(1, login(0) + event(1, "StartJump", SystemAddress=900, StarClass="N") + arrival(2, "Nowhere Yet", JumpDist=7.001) +
                     arrival(3, "Low", Taxi=True, JumpDist=12.083) + arrival(4, "Lower", "CarrierJump"))
        jumps = self.ask("log", "--journal", "logs")
        self.assertEqual(jumps[0], {"id64": 900, "name": "Nowhere Yet", "mainStar": "Neutron Star", "coords": {"x": 0, "y": 0, "z": 7},
                                    "distance": 7.001, "time": "2026-01-01T00:00:02Z", "travel": "ship"})
        self.assertEqual([(each["travel"], each["distance"]) for each in jumps[1:]], [("passenger", 12.083), ("carrier", 11)])
        rows = list(csv.DictReader(self.starhop("log", "--csv").out.splitlines()))
        self.assertEqual([(row["name"], row["time"]) for row in rows], [(each["name"], each["time"]) for each in jumps])
        self.assertRegex(self.starhop("log").out, r"\n2026-01-01T00:00:04Z +11.00  Lower +K .*carrier\n")

    def test_since_and_limit(self):
        self.journal("z", flight(0, "Low", "Lower"))
        self.journal("a", flight(86400, "High", "Higher"))
        self.assertEqual(self.log("--limit", 3), ["Lower", "High", "Higher"])
        self.assertEqual(self.log("--since", "2026-01-02"), ["High", "Higher"])
        self.assertEqual(self.log("--since", "2026-01-01T00:00:02Z", "--limit", 9), ["Lower", "High", "Higher"])
        self.assertEqual(self.log("--since", "2026-01-02 00:01", status=1), [])
        self.refused("--since takes a date", "log", "--since", "yesterday")

    def test_without_a_journal(self):
        self.build(GALAXY)
        self.refused("--journal", "log", status=1)
        self.refused("cannot tell which systems you have visited.*--journal", "near", "Home", "--unvisited")
        self.refused("read the journal folder", "log", "--journal", "missing")

    def test_only_the_commanders_own_arrivals_in_the_live_galaxy_count(self):
        self.journal(1, flight(0, "Low") + event(5, "LoadGame", FID="FAda", Commander="Ada") + arrival(6, "Gate", "Location") + arrival(7, "Gate"))
        self.journal(2, flight(100, "High", commander="Bob") + event(110, "Continued", Part=2))
        self.journal(3, event(110, "Fileheader", part=2, gameversion="4.1.0.0") + arrival(111, "Higher"))
        self.journal(4, login(200, version="3.8.0.407") + arrival(201, "Far"))
        self.assertEqual(self.log(), ["High", "Higher"])
        self.assertEqual(self.log("--commander", "ada"), ["Low"])
        self.refused("no commander Eve; it names Ada, Bob", "log", "--commander", "Eve")

    def test_nuls_cost_no_whole_event(self):
        self.journal(1, bytes(3000) + flight(0, "Low") + arrival(5, "Gate")[:60] + bytes(2_500_000) + arrival(6, "Lower") + bytes(9))
        self.assertEqual(self.log(), ["Low", "Lower"])

    def test_journals_saved_as_utf16(self):
        chatter = event(3, "ReceiveText", Message="X").replace(b"X", "\u010a\u0a0d \U0001f680".encode() * 300)
        begun, rest = (flight(0, "Low") + chatter * 3 + arrival(4, "Lower")).decode(), (chatter + arrival(5, "Far")).decode()
        for mark, encoding in ((mark, encoding) for mark in ("\ufeff", "") for encoding in ("utf-16-le", "utf-16-be")):
            self.index.unlink(missing_ok=True)
            later = rest.encode(encoding)
            path = self.journal(1, (mark + begun).encode(encoding) + later[:-41])
            self.assertEqual(self.log(), ["Low", "Lower"], encoding)
            self.append(path, later[-41:])
            self.assertEqual(self.log(), ["Low", "Lower", "Far"], encoding)
            self.assertRegex(self.starhop("where", "--journal", "logs").out, "Far")

    def test_one_nul_at_the_start_does_not_make_utf16(self):
        for count in (1, 2, 3):
            self.index.unlink(missing_ok=True)
            self.journal(1, bytes(count) + flight(0, "Low"))
            self.assertEqual(self.log(), ["Low"])

    def test_old_journals_without_an_id64(self):
        self.build(GALAXY)
        self.journal(1, login(0) + event(1, "FSDJump", StarSystem="Low", StarPos=[4, -9, 0]) + event(2, "FSDJump", StarSystem="Lost", StarPos=[9, 9, 9]))
        self.assertEqual(self.log(), ["Low", "Lost"])
        self.assertEqual(self.names("near", "Home", "--visited"), ["Home", "Low"])


class Names(HistoryCase):
    def setUp(self):
        super().setUp()
        self.build(GALAXY)
        known = {**SYSTEMS, "Low Orbit": system(901, "Low Orbit", 30), "Very Low": system(902, "Very Low", 19), "Quite Low": system(903, "Quite Low", 1)}
        names = ["Lower", "Low Orbit", "Very Low", "Quite Low", "Nowhere Yet"]
        self.journal(1, login(0) + b"".join(arrival(1 + i, name, systems=known) for i, name in enumerate(names)))
        self.log()

    def test_complete_lists_visited_systems_whoever_knows_them(self):
        self.assertEqual(self.names("complete", "low"), ["Low", "Lower"])
        self.assertEqual(self.names("complete", "low", "--visited"), ["Low Orbit", "Lower"])
        self.assertEqual(self.names("complete", "LOW  ", "--visited"), ["Low Orbit"])
        self.assertEqual(self.names("complete", "", "--visited", "--limit", 2), ["Home", "Low Orbit"])
        self.assertEqual(self.ask("complete", "lowe", "--visited"), self.ask("show", "Lower"))
        self.assertEqual(self.names("complete", "High", "--visited", status=1), [])
        self.refused("--segments does not go with", "complete", "low", "--visited", "--segments")

    def test_search_forgives_among_them(self):
        self.assertEqual(self.names("search", "low ", "--visited", "--near", "Home"), ["Low Orbit", "Lower", "Quite Low", "Very Low"])
        self.assertEqual(self.names("search", "low", "--visited", "--near", "Far")[2:], ["Very Low", "Quite Low"])
        self.assertEqual(self.ask("search", "yet nowhree", "--visited"), self.ask("show", "Nowhere Yet"))

    def test_only_a_table_points_to_the_option(self):
        for command in ("search", "complete"):
            self.assertRegex(self.starhop(command, "nowh", status=1).err, "has Nowhere Yet; --visited")
            self.assertEqual(self.starhop(command, "nowh", "--json", status=1).err, "")
            self.assertEqual(self.starhop(command, "low").err, "")


class Index(HistoryCase):
    def test_reading_in_pieces_gives_what_one_reading_does(self):
        whole = (login(0) + event(1, "StartJump", SystemAddress=900, StarClass="N") + arrival(2, "Nowhere Yet") + arrival(2, "Low") +
                 arrival(2, "Nowhere Yet") + event(3, "JoinACrew") + arrival(4, "Gate") + event(5, "QuitACrew") +
                 event(6, "LoadGame", FID="FAda", Commander="Ada") + arrival(7, "Far"))
        path = self.journal(1, b"")
        for at in range(0, len(whole), 67):
            self.append(path, whole[at:at + 67])
            pieces = self.ask("log", "--journal", "logs", status=None)
        self.index.unlink()
        self.assertEqual(self.ask("log"), pieces)
        self.assertEqual([(each["id64"], each["travel"]) for each in pieces], [(900, "ship"), (4, "ship"), (900, "ship"), (2, "passenger")])

    def test_only_what_is_new_is_read(self):
        """A change in the middle of what has been read goes unnoticed, which shows that."""
        padding = event(0, "Music") * 40
        path = self.journal(1, login(0) + padding + arrival(1, "Low") + padding)
        self.assertEqual(self.log(), ["Low"])
        before = path.stat()
        path.write_bytes(path.read_bytes().replace(arrival(1, "Low"), arrival(2, "Low")))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        path = path.rename(path.with_name("Journal.renamed.log"))
        written = self.index.stat().st_ino
        self.assertEqual(self.log(), ["Low"])
        self.assertEqual(self.index.stat().st_ino, written)
        self.append(path, arrival(3, "Far"))
        self.assertEqual(self.log(), ["Low", "Far"])

    def test_copied_replaced_and_deleted_journals(self):
        first = self.journal(1, flight(0, "Low", "Lower"))
        self.journal(2, flight(50, "High", commander="Bob"))
        self.assertEqual(self.log("--commander", "Ada"), ["Low", "Lower"])
        self.journal("copy", first.read_bytes())
        self.journal("headless", bytes(99) + arrival(2, "Lower"))
        self.assertEqual(self.log(), ["High"])
        first.write_bytes(flight(100, "Far", "Gate", "Home"))
        everything = ["Low", "Lower", "Far", "Gate", "Home"]
        self.assertEqual(self.log(), everything)
        shutil.rmtree(self.home / "logs")
        self.assertEqual(self.names("log"), everything)
        self.assertEqual(self.names("log", "--commander", "Bob"), ["High"])

    def test_a_damaged_index_is_set_aside_each_time(self):
        self.journal(1, flight(0, "Low"))
        self.log()
        good = self.index.read_bytes()
        for damaged, name in ((good[:40] + b"?" + good[41:], "damaged"), (good[:-3], "damaged-2"), (b"", "damaged-3")):
            self.index.write_bytes(damaged)
            done = self.starhop("log")
            self.assertIn(f"kept as history.bin.{name},", done.err)
            self.assertIn("Low", done.out)
            self.assertEqual(self.index.with_name(f"history.bin.{name}").read_bytes(), damaged)
            self.assertEqual(self.index.read_bytes(), good)

    def test_a_newer_index_is_left_alone(self):
        self.journal(1, flight(0, "Low"))
        newer = b"SHOPHIST\2\0\0\0" + bytes(50)
        self.write(self.index, newer)
        done = self.starhop("log", "--journal", "logs")
        self.assertIn("version 2, from a newer starhop", done.err)
        self.assertIn("Low", done.out)
        self.assertEqual(self.index.read_bytes(), newer)

    def test_programs_that_run_at_once_lose_nothing(self):
        for i in range(8):
            self.write(f"logs{i}/Journal.1.log", flight(100 * i, "Low", "High"))
        for process in [self.spawn("log", "--journal", f"logs{i}") for i in range(8)]:
            self.assertEqual(process.communicate()[1], "")
        for i in range(8):
            shutil.rmtree(self.home / f"logs{i}")
        self.assertEqual(self.names("log"), ["Low", "High"] * 8)

    def test_the_stored_sample_opens(self):
        self.write(self.index, (STORED / "history.bin").read_bytes())
        self.assertEqual([(each["name"], each["travel"]) for each in self.ask("log", "--commander", "Ada")],
                         [("Nowhere Yet", "ship"), ("Low", "passenger"), ("Lower", "carrier")])
        self.assertEqual(self.names("log", "--commander", "Bob"), ["High"])

    def test_the_last_deal_at_each_market_is_kept_as_the_manual_says(self):
        self.journal(1, login(0) + event(1, "Docked", MarketID=77, StationName="Dock", StarSystem="Home") +
                     event(2, "MaterialTrade", MarketID=77, TraderType="raw") + event(3, "MaterialTrade", MarketID=77, TraderType="encoded") +
                     event(4, "TechnologyBroker", MarketID=78, BrokerType="guardian"))
        self.log(status=1)
        markets = (struct.pack("<IqB", 2, JANUARY + 3, 0) + b"\7encoded" + struct.pack("<Q", 77) + b"\4Dock\4Home" +
                   struct.pack("<qB", JANUARY + 4, 1) + b"\10guardian" + struct.pack("<Q", 78) + b"\0\0")
        self.assertIn(markets, self.index.read_bytes())


class Queries(HistoryCase):
    def setUp(self):
        super().setUp()
        self.build(GALAXY)

    def route(self, *arguments, **options):
        return self.names("route", "Home", "Far", "--range", 12, *arguments, **options)[1:-1]

    def test_near_box_and_route_filter_by_visits(self):
        self.journal(1, flight(0, "Low", "Lower"))
        self.assertEqual(self.names("near", "Home", "--visited", "--journal", "logs"), ["Home", "Low", "Lower"])
        self.assertEqual(self.names("near", "Home", "--unvisited", "--limit", 2), ["High", "Gate"])
        self.assertEqual(sorted(self.names("box", "1,-9,0", "30,0,0", "--unvisited")), ["Far", "Gate"])
        self.assertEqual(self.route("--visited"), ["Low", "Lower"])
        self.assertEqual(self.route("--unvisited"), ["High", "Higher"])
        self.refused("not both", "near", "Home", "--visited", "--unvisited")
        self.refused("no route.*only visited systems", "route", "Home", "Higher", "--range", 10, "--visited", status=1)

    def test_visited_lists_have_the_systems_that_no_dump_has(self):
        self.journal(1, flight(0, "Low", "Nowhere Yet", "Lower"))
        self.assertEqual(self.names("near", "Home", "--visited", "--journal", "logs"), ["Home", "Nowhere Yet", "Low", "Lower"])
        for options, names in ((("--limit", 1), ["Home"]), (("--limit", 2), ["Home", "Nowhere Yet"]), (("--radius", 6.9), ["Home"]),
                               (("--radius", 7), ["Home", "Nowhere Yet"]), (("--min-radius", 7.1), ["Low", "Lower"]),
                               (("--class", "K"), ["Home", "Low", "Lower"])):
            self.assertEqual(self.names("near", "Home", "--visited", *options), names)
        self.assertEqual(self.names("near", "Lower", "--visited"), ["Lower", "Low", "Home", "Nowhere Yet"])
        self.assertEqual(self.names("box", "0,0,0", "9,9,9", "--visited"), ["Home", "Nowhere Yet"])
        self.assertEqual(self.names("box", "0,0,0", "9,9,9", "--visited", "--limit", 1), ["Home"])
        self.assertEqual(self.names("box", "0,0,0", "9,9,9", "--unvisited"), ["High"])
        self.assertNotIn("Nowhere Yet", self.names("near", "Home", "--unvisited") + self.names("near", "Home"))

    def test_only_a_flight_in_ones_own_ship_shows_a_permit(self):
        path = self.journal(1, login(0) + arrival(1, "Gate", Taxi=True) + arrival(2, "Home") + arrival(3, "Gate", "CarrierJump"))
        self.journal(2, flight(4, "Gate", commander="Bob"))
        self.assertEqual(len(self.route("--journal", "logs", "--commander", "Ada")), 2)
        self.append(path, arrival(8, "Home") + arrival(9, "Gate"))
        self.assertEqual(self.route("--journal", "logs"), ["Gate"])
        done = self.starhop("route", "Home", "Far", "--range", 12, "--journal", "logs")
        self.assertIn("Gate needs a permit, and is allowed since you have flown there", done.out + done.err)
        done = self.starhop("route", "Home", "Gate", "--range", 12, "--journal", "logs")
        self.assertNotIn("flown", done.out + done.err)
        self.refused("closed to carriers", "route", "Home", "Gate", "--carrier", "--journal", "logs", status=1)

    def test_a_bare_range_reads_no_journal(self):
        self.journal(1, flight(0, "Gate"))
        self.starhop("where", "--journal", "logs")
        self.assertEqual(len(self.route()), 2)
        self.assertFalse(self.index.exists())

    def test_a_visited_system_that_no_dump_has_is_a_place(self):
        self.journal(1, flight(0, "Nowhere Yet", "Low"))
        for text in ("nowhere yet", "id:900"):
            self.assertEqual(self.ask("show", text, "--journal", "logs"), [{"id64": 900, "name": "Nowhere Yet", "coords": {"x": 0, "y": 0, "z": 7}}])
        self.assertEqual(self.ask("near", "Nowhere Yet", "--limit", 1)[0]["distance"], 7)
        self.assertEqual(self.names("route", "Nowhere Yet", "Home", "--range", 12), ["Nowhere Yet", "Home"])
        self.assertEqual(self.ask("locate", "Nowhere Yet"), self.ask("show", "Nowhere Yet"))
        self.refused("Nowhere", "show", "Nowhere", status=1)


class Explorer(HistoryCase):
    def test_marks_details_log_filter_and_live_arrivals(self):
        self.build(GALAXY)
        self.journal(1, flight(0, "Nowhere Yet", "Home", "Low", "Lower", "Home").replace(b"FAda", b"F1"))
        game = Game(self.home / "logs", GALAXY, "Home", commander="Ada")
        self.start("--journal", "logs")
        self.see("8 systems", r"Nowhere Yet +✔", r"Low +✔", r"High *\n", "visited 3 times, last on 2026-01-01")
        game.jump("High")
        self.see("starhop  High", r"High +✔", "visited once, on 2026-07-01")
        self.keys("V")
        self.see("5 systems", r"ly  visited")
        self.keys("V")
        self.assertNotIn("Nowhere", self.see("3 systems", " unvisited"))
        self.keys(":visited all", "Enter", "o")
        self.see("jump 6 of 6", r"2026-07-01 \d\d:\d\d +9.85 ly +K +High")
        self.keys("End", "Enter")
        self.see("starhop  Nowhere Yet", "not in the database")
        self.keys("c", "/Nowh")
        self.see(r"(?s)Nowhere Yet.*/ ?Nowh|/ ?Nowh.*Nowhere Yet")
        self.keys("Enter")
        self.see("starhop  Nowhere Yet")

    def test_a_stored_filter_holds_for_a_plot(self):
        self.build(GALAXY)
        self.write(self.index, (STORED / "history.bin").read_bytes())
        self.write(self.index.with_name("session.json"), (STORED / "session.json").read_bytes())
        self.start("Home")
        self.see(" unvisited", "4 systems")
        self.keys("TFar", "Enter", "p")
        self.see("plotted", "unvisited systems")
        self.stop()
        session = json.loads(self.index.with_name("session.json").read_text())
        self.assertEqual([stop["place"]["name"] for stop in session["route"]], ["Home", "High", "Higher", "Far"])
        self.assertEqual(session["visits"], "unvisited")

    def test_unlisted_systems_keep_their_place_in_a_long_list(self):
        dice = random.Random(1)
        everything = {f"S{i}": system(100 + i, f"S{i}", *(dice.randrange(-300, 300) / 32 for _ in "xyz")) for i in range(3000)}
        unlisted = [name for i, name in enumerate(everything) if i % 3 == 0]
        self.build([SYSTEMS["Home"], *(each for i, each in enumerate(everything.values()) if i % 3)])
        self.journal(1, login(0) + b"".join(arrival(1 + i, name, systems=everything) for i, name in enumerate(unlisted)) + arrival(9999, "Home"))
        order = ["Home", *sorted(everything, key=lambda name: (math.hypot(*position(everything[name])), everything[name]["id64"]))]
        self.start("--journal", "logs", size=(80, 60))
        self.see("3,001 systems")

        def check_page():
            def shows_a_stretch():
                screen = self.see(r"[\d,]+ of 3,001")
                rows = re.findall(r"(?m)^. +\d+\.\d\d .*? (S\d+)\b", screen)
                number = int(re.search(r"([\d,]+) of 3,001", screen)[1].replace(",", ""))
                first = order.index(rows[0]) if rows else 0
                return len(rows) > 30 and rows == order[first:first + len(rows)] and re.search(rf"▸.* {order[number - 1]}\b", screen)
            self.until(shows_a_stretch, "stretch of the list in order")
        self.keys("End")
        self.see("3,001 of 3,001")
        check_page()
        for key in ("PageUp", "PageDown"):
            self.tmux("send-keys", *(["Home"] if key == "PageDown" else []), *[key] * 14)
            self.see(r" 2,\d\d\d of" if key == "PageUp" else r" [67]\d\d of")
            check_page()
        self.keys(":class K", "Enter")
        self.see("2,001 systems")
        self.keys(":class all", "Enter", "V")
        self.see("1,001 systems")


if __name__ == "__main__":
    main()
