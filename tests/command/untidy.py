"""Dumps as people have them, and the limits."""
import bz2
import gzip
import io
import json
import random
import re
import resource
import subprocess
import zipfile

from harness import STARHOP, Case, data_hashes, dump, facts, files_under, generated, main, measures_memory, system

SYSTEMS = json.loads(generated(9000)) + [system(2 ** 64 - 1, 'Véga "Nova" 😀 \\ },\n{', 1.5, -2, 300, star="Herbig Ae/Be Star", needsPermit=True)]
CLEAN = dump(SYSTEMS)
GOOD = system(1, "Good")


def retyped(each):
    return {"x": [{"name": "decoy", "coords": {"x": 1}}], "coords": {axis: f" {value:.9e}" for axis, value in reversed(each["coords"].items())},
            "mainStar": each.get("mainStar"), "needsPermit": str(each.get("needsPermit", False)).lower(),
            "name": f" {each['name']}\u00a0", "id64": str(each["id64"]), "updateTime": each.get("updateTime", "").replace(" ", "T").replace("+00", "Z")}


def variants():
    text = CLEAN.decode()
    named = io.BytesIO()
    with gzip.GzipFile("systems.json", "wb", 1, named) as out:
        out.write(CLEAN)
    yield "gzip with a name and padding", named.getvalue() + bytes(700)
    yield "gzip members", b"".join(gzip.compress(part, 1) for part in (b"", b"\xef", b"\xbb\xbf" + CLEAN[:77], CLEAN[77:900001], CLEAN[900001:]))
    for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le"):
        yield encoding, text.encode(encoding)
    yield "gzipped UTF-16", gzip.compress(text.encode("utf-16"), 1)
    yield "CRLF", CLEAN.replace(b"\n", b"\r\n")
    yield "minified", json.dumps(SYSTEMS, separators=(",", ":")).encode()
    yield "indented", json.dumps(SYSTEMS, indent=2, sort_keys=True).replace("/", "\\/").encode()
    yield "JSON Lines", "\n".join(map(json.dumps, SYSTEMS)).encode()
    yield "joined files", "".join("\ufeff" + json.dumps(each) + "\r\n" for each in SYSTEMS).encode()
    yield "a last comma", CLEAN[:-3] + b",\n]"
    yield "retyped", json.dumps([retyped(each) for each in SYSTEMS]).encode()
    yield "nested records", json.dumps([{"bodies": [GOOD, GOOD], **each} for each in SYSTEMS], indent=0).encode()
    yield "shuffled and repeated", dump(random.Random(1).sample(SYSTEMS * 2, 2 * len(SYSTEMS)))


class Untidy(Case):
    def test_every_variant_gives_the_same_files(self):
        self.build(CLEAN)
        self.assertEqual(self.exported(), facts(SYSTEMS))
        expected = data_hashes(self.db), self.ask("info")["date"]
        for number, (name, data) in enumerate(variants()):
            with self.subTest(name):
                self.build(data, env={"STARHOP_PORTABLE": "1"})
                self.assertEqual((data_hashes(self.db), self.ask("info")["date"]), expected)
                self.starhop("build", "-", "--threads", 1 + number % 4, stdin=data)
                self.assertEqual((data_hashes(self.db), self.ask("info")["date"]), expected)

    def test_of_one_id_the_last_record_is_kept(self):
        first = next(each for each in SYSTEMS if "-" in each["name"])
        later = [{**first, "name": "Renamed"}, system(7, "Old"), system(7, "New", 900)]
        self.assertIn("2 repeated records", self.build([first] + later).err)
        self.assertEqual(self.exported(), facts(later[::2]))

    def test_anything_else_is_refused_with_its_cause_and_place(self):
        zipped = io.BytesIO()
        with zipfile.ZipFile(zipped, "w") as archive:
            archive.writestr("systems.json", CLEAN[:999])
        packed = gzip.compress(CLEAN, 1)
        self.build([GOOD])
        for words, data in (
                ("zip archive", zipped.getvalue()), ("bzip2", bz2.compress(b"[]")), ("HTML", b"\n<!DOCTYPE html>"), ("gzipped twice", gzip.compress(packed, 1)),
                ("UTF-32", "[]".encode("utf-32")), ("not a JSON dump", b"id64,name\n1,Sol"), ("file is empty", b""), ("no systems.*empty", b"[]"),
                ("line 9,002, record 9,001: the text is not UTF-8", CLEAN.decode().encode("cp1252", "ignore")),
                ("line 3, record 2: not valid JSON: a comma", CLEAN.replace(b"},\n", b"}\n", 1)),
                ("line 9,002, record 9,001: not valid JSON", CLEAN.replace(b":true}", b":yes}")),
                ("line 2, record 1: not valid JSON", CLEAN.replace(b'","coords', b',"coords', 1)),
                ("more after the closing", CLEAN + b"x"), ("cut short.*closing", CLEAN[:-3]), ("record 9,001: the file is cut short", CLEAN[:-9]),
                ("cut short.*at byte", packed[:-3]), ("CRC", packed[:-8] + bytes(4) + packed[-4:]), ("something else follows", packed + b"junk"),
                ("(?s)no systems.*no id64", b'{"error":"rate limited"}')):
            for portable in "01":
                with self.subTest(words):
                    self.assertRegex(self.build(data, status=2, env={"STARHOP_PORTABLE": portable}).err, words)
                    self.assertEqual((self.names("complete", ""), files_under(self.cache), len(files_under(self.db))), (["Good"], [], 7))

    def test_records_that_cannot_be_used_are_counted_with_reasons(self):
        bad = {"not an object": 5, "no id64": {**GOOD, "id64": None}, "not a whole number": {**GOOD, "id64": 2 ** 64}, "no name": {**GOOD, "name": " "},
               "255 bytes": {**GOOD, "name": "é" * 128}, "no coords": {"id64": 1, "name": "x", "coords": {"x": 1}}, "not a number": system(1, "x", "far"),
               "outside the range": system(1, "x", -49985.04), "star class is not": {**GOOD, "mainStar": 7}, "permit": {**GOOD, "needsPermit": "maybe"}}
        good = [system(2, "n" * 255, -49985, -40985, -24105), system(3, "far", 81086.96875, 90086.96875, 106966.96875)]
        halves = [{**GOOD, "name": name} for name in ("a\ud800b", "a\udc00", "a\0b")]
        log = self.build(json.dumps([*bad.values(), *halves, *good], indent=None).replace("}}, ", "}},\n").encode()).err
        for number, reason in enumerate(bad, 1):
            self.assertRegex(log, rf"1 skipped because .*{reason}.* \(record {number}, line \d")
        self.assertRegex(log, "3 skipped because .*surrogate")
        self.assertEqual((self.exported(), self.ask("info")["skipped"]), (facts(good), 13))

    def test_new_classes_are_kept_up_to_their_limit(self):
        systems = [system(i, f"S{i}", i, star=f"Class {i}") for i in range(1000)]
        self.assertRegex(self.build(systems).err, "38 skipped because .*962")
        self.assertEqual(self.exported(), facts(systems[:962]))

    def test_nesting_stops_at_64_levels(self):
        def nested(levels):
            return b'[{"id64":1,"name":"x","coords":{"x":0,"y":0,"z":0},"a":' + b"[" * (levels - 1) + b"]" * (levels - 1) + b"}]"
        self.build(nested(64))
        for data in (nested(65), b"[" * 9000000):
            self.assertRegex(self.build(data, status=2).err, "record 1: .*64 levels")

    @measures_memory
    def test_a_record_stops_at_64_mib_under_a_memory_cap(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))
        start = b'[{"id64":1,"name":"x","coords":{"x":0,"y":0,"z":0},"a":"'
        self.build(start + b"x" * (63 << 20) + b'"}]', preexec_fn=cap)
        endless = subprocess.Popen([STARHOP, "build", "-"], stdin=subprocess.PIPE, stderr=subprocess.PIPE, env=self.env, preexec_fn=cap, bufsize=0)
        with endless, self.assertRaises(BrokenPipeError):
            try:
                for part in [start] + [b"x" * (1 << 20)] * 80:
                    endless.stdin.write(part)
            finally:
                endless.stdin.close()
                log = endless.stderr.read().decode()
        self.assertEqual(endless.returncode, 2)
        self.assertTrue(re.search("record 1: .*64 MiB", log), log)


if __name__ == "__main__":
    main()
