"""Choosing and applying change dumps, and databases of a part of the galaxy."""
import json
import math
import time

from harness import Case, data_hashes, dump, facts, files_under, generated, main, system
from server import Server

DAY_SECONDS = 86400
SOL_ID = 10477373803
NEUTRON = "Neutron Star"


def dated(id64, name, days_ago, **more):
    """A system that last changed so long ago."""
    changed = time.gmtime(time.time() - DAY_SECONDS * days_ago)
    return system(id64, name, updateTime=time.strftime("%Y-%m-%dT%H:%M:%SZ", changed), **more)


class Updates(Case):
    def update(self, systems, *arguments, name="changes", **options):
        return self.starhop("update", self.write(name, dump(systems)), *arguments, **options)

    def age_in_days(self):
        return self.ask("info")["ageSeconds"] // DAY_SECONDS

    def database_bytes(self):
        return {name: (self.db / name).read_bytes() for name in files_under(self.db)}

    def test_the_smallest_dump_that_covers_the_time_is_picked(self):
        server = Server(self, b"")
        span_for_age = {0.5: "1day", 0.7: "1week", 6.5: "1week", 7: "2weeks", 20: "1month", 31: "6months"}
        for days, span in span_for_age.items():
            self.build([dated(1, "Old", days_ago=days)])
            server.data = dump([dated(2, "New", days_ago=0), dated(3, "As old", days_ago=days)])
            self.starhop("update")
            self.assertEqual(server.requests.pop().path, f"/systems_{span}.json.gz")

        for beyond_any_dump in (dated(1, "Old", days_ago=200), system(1, "Undated")):
            self.build([beyond_any_dump])
            self.refused("only a full build", "update")
        self.assertIn("unknown", self.starhop("info").out)
        self.assertEqual(server.requests, [])

    def test_an_older_dump_needs_force(self):
        self.build([dated(1, "Now", days_ago=3)])
        self.assertIn("3 days old", self.starhop("info").out)
        older = [dated(1, "Then", days_ago=5)]
        self.assertRegex(self.update(older, status=2).err, "older than the data.*--force")
        self.assertEqual(self.names("show", "id:1"), ["Now"])
        self.update(older, "--force")
        self.assertEqual(self.names("show", "id:1"), ["Then"])
        self.assertEqual(self.age_in_days(), 3)

    def test_a_gap_is_warned_of_and_later_covered(self):
        self.build([dated(1, "Old", days_ago=10)])
        self.assertIn("there is a gap", self.update([dated(2, "New", days_ago=0.1)]).err)
        server = Server(self, dump([dated(3, "Between", days_ago=12), dated(2, "New", days_ago=0.01)]))
        self.assertNotIn("gap", self.starhop("update").err)
        self.assertNotIn("gap", self.starhop("info").out)
        self.assertEqual(server.requests[0].path, "/systems_2weeks.json.gz")

    def test_stray_times_and_partial_dumps_do_not_mislead(self):
        self.build([dated(1, "Old", days_ago=10), dated(2, "From the future", days_ago=-9999)])
        ancient = dated(3, "N", days_ago=999)
        self.update([ancient, dated(4, "M", days_ago=0)], name="systems_neutron.json.gz")
        self.assertEqual(self.age_in_days(), 10)

        # One ancient record does not make a day's dump reach back that far.
        log = self.update([ancient, dated(5, "New", days_ago=0)], name="systems_1day.json.gz").err
        self.assertIn("there is a gap", log)

        log = self.update([system(1, "Old", updateTime="01/02/2026", needsPermit=True)]).err
        self.assertIn("age is not checked", log)
        self.assertIn("1 no longer marked as needing a permit", self.update([system(1, "Old")]).err)

    def test_a_refused_download_is_kept_for_force(self):
        self.build([dated(1, "Now", days_ago=3)])
        server = Server(self, dump([dated(1, "Then", days_ago=5)]))
        self.refused("older than the data", "update")
        self.assertIn('resuming finalize at "packing systems"', self.starhop("update", "--force").err)
        # The second run asked for one byte, to learn the version.
        self.assertEqual(server.sent, len(server.data) + 1)
        self.assertEqual(files_under(self.cache), [])
        self.assertIn("gapSince", self.ask("info"))

    def test_a_refused_download_without_a_version_does_not_hide_a_newer_one(self):
        self.build([dated(1, "Now", days_ago=3)])
        server = Server(self, dump([dated(1, "Then", days_ago=5)]))
        server.validators = {}
        self.refused("older than the data", "update")
        server.data = dump([dated(1, "Later", days_ago=0), dated(2, "Earlier", days_ago=4)])
        self.starhop("update")
        self.assertEqual(self.names("show", "id:1"), ["Later"])

    def test_nothing_is_downloaded_for_a_damaged_database(self):
        self.build([dated(1, "Now", days_ago=3)])
        server = Server(self, dump([dated(1, "Later", days_ago=0)]))
        next(self.db.glob("*/systems.bin")).write_bytes(b"")
        self.refused("systems.bin has 0 bytes", "update")
        self.assertEqual(server.requests, [])

    def test_the_same_dump_twice_changes_nothing(self):
        self.build(generated(2000))
        changes = [dated(SOL_ID, "Sun", days_ago=0, x=5), dated(1, "New", days_ago=0)]
        counts = json.loads(self.update(changes, "--json").out)
        self.assertEqual(counts, {"systems": 2001, "skipped": 0, "repeats": 0, "added": 1, "changed": 1, "removed": 0})
        after_once = self.database_bytes()
        for again in (changes, []):
            self.update(again)
            self.assertEqual(self.database_bytes(), after_once)

    def test_a_hundred_thousand_of_one_name_or_at_one_point(self):
        def of_one_name(i, star):
            return system(i, "Same", i / 32, star=star)

        def at_one_point(i, star):
            return system(i, f"S{i}", star=star)

        count = 100000
        for make in (of_one_name, at_one_point):
            self.build([make(i, None) for i in range(count)])
            self.update([make(i, NEUTRON) for i in range(0, count, 10)])
            self.assertEqual(self.ask("info")["segments"], 2)
            expected = facts(make(i, NEUTRON if i % 10 == 0 else None) for i in range(count))
            self.assertEqual(facts(self.ask("complete", "s", "--limit", 2 * count)), expected)
            self.assertEqual(facts(self.ask("near", "0,0,0", "--radius", 9999)), expected)

    def test_a_scope_is_kept_to_and_a_query_that_leaves_it_says_so(self):
        galaxy = generated(20000)
        self.build(galaxy, "--around", "-10,0,0", "--radius", 40)
        inside = [each for each in json.loads(galaxy) if math.dist(each["coords"].values(), (-10, 0, 0)) <= 40]
        self.assertEqual(self.exported(), facts(inside))

        self.assertEqual(self.starhop("near", "Sol", "--radius", 30).err, "")
        for query in (["near", "Sol", "--radius", 31], ["near", "Sol", "--limit", 9999], ["box", "0,0,0", "50,1,1"]):
            self.assertIn("reaches past the region", self.starhop(*query).err)

        self.update([
            dated(SOL_ID, "Sol", days_ago=0, x=31),
            dated(1, "On the edge", days_ago=0, x=30),
            dated(2, "Outside", days_ago=0, x=30.1),
        ])
        self.assertEqual(self.names("show", "Sol", status=1), [])
        self.assertEqual(self.names("show", "On the edge"), ["On the edge"])
        self.assertEqual(self.names("show", "Outside", status=1), [])

        before = data_hashes(self.db)
        self.assertIn("none of its", self.build(generated(100), "--around", "0,9999,0", "--radius", 1, status=2).err)
        self.assertEqual(data_hashes(self.db), before)

    def test_the_neutron_dump_makes_a_neutron_database_that_may_empty(self):
        mixed = [dated(1, "N", days_ago=1, star=NEUTRON), dated(2, "K", days_ago=1)]
        self.starhop("build", self.write("systems_neutron.json", dump(mixed)))
        self.update([dated(3, "Also K", days_ago=1), dated(4, "Also N", days_ago=1, star=NEUTRON)])
        self.assertEqual(self.names("complete", ""), ["Also N", "N"])

        # Both turn out to be ordinary stars.
        self.update([dated(1, "N", days_ago=0), dated(4, "Also N", days_ago=0)])
        self.assertEqual(self.ask("verify")["systems"], 0)
        self.assertEqual(self.exported(), [])
        self.assertEqual(self.ask("near", "0,0,0", status=1), [])


if __name__ == "__main__":
    main()
