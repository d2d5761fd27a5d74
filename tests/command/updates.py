"""Choosing and applying change dumps, and partial galaxies."""
import json
import math
import time

from harness import Case, data_hashes, dump, facts, files_under, generated, main, system
from server import Server


def changed(id64, name, days_ago, x=0, **more):
    return system(id64, name, x, updateTime=time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(time.time() - 86400 * days_ago)), **more)


class Updates(Case):
    def update(self, systems, *arguments, **options):
        return self.starhop("update", self.write("changes", dump(systems)), *arguments, **options)

    def test_the_smallest_dump_that_covers_the_time_is_picked(self):
        server = Server(self, dump([changed(2, "New", 0)]))
        for days, name in ((0.5, "1day"), (0.99, "1week"), (6.5, "1week"), (7, "2weeks"), (20, "1month"), (31, "6months")):
            self.build([changed(1, "Old", days)])
            self.starhop("update")
            self.assertEqual(server.requests.pop().path, f"/systems_{name}.json.gz")
        for systems in ([changed(1, "Old", 200)], [system(1, "Undated")]):
            self.build(systems)
            self.refused("only a full build", "update")
        self.assertIn("unknown", self.starhop("info").out)
        self.assertEqual(server.requests, [])

    def test_an_older_dump_needs_force(self):
        self.build([changed(1, "Now", 3)])
        self.assertRegex(self.starhop("info").out, "3 days old")
        self.assertRegex(self.update([changed(1, "Then", 5)], status=2).err, "older than the data.*--force")
        self.assertEqual(self.names("show", "id:1"), ["Now"])
        self.update([changed(1, "Then", 5)], "--force")
        self.assertEqual((self.names("show", "id:1"), self.ask("info")["ageSeconds"] // 86400), (["Then"], 3))

    def test_a_gap_is_warned_of_and_later_covered(self):
        self.build([changed(1, "Old", 10)])
        self.assertIn("there is a gap", self.update([changed(2, "New", 0.1)]).err)
        server = Server(self, dump([changed(3, "Between", 12), changed(2, "New", 0.01)]))
        self.assertNotIn("gap", self.starhop("update").err + self.starhop("info").out)
        self.assertEqual(server.requests[0].path, "/systems_2weeks.json.gz")

    def test_stray_times_and_partial_dumps_do_not_mislead(self):
        self.build([changed(1, "Old", 10), changed(2, "From the future", -9999)])
        self.starhop("update", self.write("systems_neutron.json.gz", dump([changed(3, "N", 999), changed(4, "M", 0)])))
        self.assertEqual(self.ask("info")["ageSeconds"] // 86400, 10)
        self.assertIn("there is a gap", self.starhop("update", self.write("systems_1day.json.gz", dump([changed(3, "N", 999), changed(5, "New", 0)]))).err)
        self.assertIn("age is not checked", self.update([system(1, "Old", updateTime="01/02/2026", needsPermit=True)]).err)
        self.assertIn("1 no longer marked as needing a permit", self.update([system(1, "Old")]).err)

    def test_a_refused_download_is_kept_for_force(self):
        self.build([changed(1, "Now", 3)])
        server = Server(self, dump([changed(1, "Then", 5)]))
        self.refused("older than the data", "update")
        self.starhop("update", "--force")
        self.assertEqual((server.sent, files_under(self.cache), "gapSince" in self.ask("info")), (len(server.data) + 1, [], True))

    def test_the_same_dump_twice_changes_nothing(self):
        self.build(generated(2000))
        changes = [changed(10477373803, "Sun", 0, 5), changed(1, "New", 0)]
        self.assertEqual(json.loads(self.update(changes, "--json").out), {"systems": 2001, "skipped": 0, "repeats": 0, "added": 1, "changed": 1, "removed": 0})
        once = {name: (self.db / name).read_bytes() for name in files_under(self.db)}
        for again in (changes, []):
            self.update(again)
            self.assertEqual({name: (self.db / name).read_bytes() for name in files_under(self.db)}, once)

    def test_a_hundred_thousand_of_one_name_or_at_one_point(self):
        for make in (lambda i, star: system(i, "Same", i / 32, star=star), lambda i, star: system(i, f"S{i}", star=star)):
            self.build([make(i, None) for i in range(100000)])
            self.update([make(i, "Neutron Star") for i in range(0, 100000, 10)])
            self.assertEqual(self.ask("info")["segments"], 2)
            for query in (["complete", "s", "--limit", 200000], ["near", "0,0,0", "--radius", 9999]):
                self.assertEqual(facts(self.ask(*query)), facts(make(i, None if i % 10 else "Neutron Star") for i in range(100000)))

    def test_a_region_keeps_to_itself_and_says_when_a_query_leaves_it(self):
        inside = [each for each in json.loads(generated(20000)) if math.dist(each["coords"].values(), (-10, 0, 0)) <= 40]
        self.build(generated(20000), "--around", "-10,0,0", "--radius", 40)
        self.assertEqual(self.exported(), facts(inside))
        self.assertEqual(self.starhop("near", "Sol", "--radius", 30).err, "")
        for query in (["near", "Sol", "--radius", 31], ["near", "Sol", "--limit", 9999], ["box", "0,0,0", "50,1,1"]):
            self.assertIn("reaches past the region", self.starhop(*query).err)
        self.update([changed(10477373803, "Sol", 0, 31), changed(1, "On the edge", 0, 30), changed(2, "Outside", 0, 30.1)])
        self.assertEqual([len(self.ask("show", name, status=None)) for name in ("Sol", "On the edge", "Outside")], [0, 1, 0])
        before = data_hashes(self.db)
        self.assertIn("none of its", self.build(generated(100), "--around", "0,9999,0", "--radius", 1, status=2).err)
        self.assertEqual(data_hashes(self.db), before)

    def test_the_neutron_dump_makes_a_neutron_database_that_may_empty(self):
        self.starhop("build", self.write("systems_neutron.json", dump([changed(1, "N", 1, star="Neutron Star"), changed(2, "K", 1)])))
        self.update([changed(3, "Also K", 1), changed(4, "Also N", 1, star="Neutron Star")])
        self.assertEqual(self.names("complete", ""), ["Also N", "N"])
        self.update([changed(1, "N", 0), changed(4, "Also N", 0)])
        self.assertEqual((self.ask("verify")["systems"], self.exported(), self.ask("near", "0,0,0", status=1)), (0, [], []))


if __name__ == "__main__":
    main()
