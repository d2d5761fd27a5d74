"""Both stored formats, read from starhop(5) alone by code that shares nothing with starhop."""
import json
import re
import shutil
import struct
from fractions import Fraction

from harness import SOURCE, Case, dump, facts, files_under, generated, main, system

ORIGIN = [Fraction("-42213.8"), Fraction("-29359.8"), Fraction("-23405")]
FLAT_CLASSES = {"O (Blue-White) Star": 1, "K (Yellow-Orange) Star": 6, "M (Red dwarf) Star": 7, "M (Red giant) Star": 0x11, "Y (Brown dwarf) Star": 0x22,
                "White Dwarf (DQ) Star": 0x4a, "Herbig Ae/Be Star": 0x71, "Neutron Star": 0x80, "Supermassive Black Hole": 0x82, "Ammonia world": 0, "Quark Star": 0, None: 0}
ODD = [system(i, name, i, star=list(FLAT_CLASSES)[i % 12]) for i, name in enumerate(
    ["Sol", "Sol", "Sol Minor", "Sol Minor B", "sol", "Two  Spaces", "Véga", "Col", "Col 285 Sector AB-C d1", "Col 285 Sector AB-C d1 B", "a " * 127 + "a", "Sol\x01", "Sol!"])]


def hilbert(cell):
    """Skilling's transform, as published."""
    x = list(cell)
    for bit in range(19, 0, -1):
        low = (1 << bit) - 1
        for i in range(3):
            swap = (x[0] ^ x[i]) & low
            if x[i] >> bit & 1:
                x[0] ^= low
            else:
                x[0] ^= swap
                x[i] ^= swap
    x[1] ^= x[0]
    x[2] ^= x[1]
    flip = 0
    for bit in range(19, 0, -1):
        flip ^= (1 << bit) - 1 if x[2] >> bit & 1 else 0
    return sum(((x[i] ^ flip) >> bit & 1) << 3 * bit + 2 - i for bit in range(20) for i in range(3))


def read_native(folder):
    """The id64, name, class number, permit and position of each system, by rank; and the name order."""
    data, index, names, order = ((folder / name).read_bytes() for name in ("systems.bin", "systems.idx", "names.bin", "names.order"))
    count, = struct.unpack_from("<I", data, 12)
    levels = [-(-count // 128)]
    while levels[-1] > 1:
        levels.append(-(-levels[-1] // 8))
    ends = struct.unpack_from("<6Q", names, 32)
    literals, _, rules, _, sectors, _ = (names[start:end] for start, end in zip((80, *ends), ends))
    systems = []
    for block in range(levels[0]):
        *box, _, word = struct.unpack_from("<6I2Q", index, 32 + 40 * (sum(levels[1:]) + block))
        rows, at, entries, permits = min(128, count - 128 * block), word % 2 ** 40, (word >> 40 & 127) + 1, word >> 56 & 1
        base, = struct.unpack_from("<Q", data, at)
        at += 8 * (word >> 57 & 1)
        palette = struct.unpack_from(f"<{entries}I", data, at)
        at += 4 * entries
        columns = []
        for widths in ([(box[i + 3] - box[i]).bit_length() for i in range(3)], [word >> 47 & 15], [permits, (entries - 1).bit_length(), word >> 51 & 31]):
            size = -(-rows * sum(widths) // 8)
            bits = int.from_bytes(data[at:at + size], "little")
            columns.append([[bits >> row * sum(widths) + sum(widths[:i]) & (1 << width) - 1 for i, width in enumerate(widths)] for row in range(rows)])
            at += size
        for offsets, (star,), (permit, entry, number) in zip(*columns):
            position = [low + offset for low, offset in zip(box, offsets)]
            if palette[entry] == 2 ** 32 - 1:
                id64, _, size = struct.unpack_from("<QIB", literals, base + number)
                name = literals[base + number + 13:][:size].decode()
            else:
                start, size, mass, *origin = struct.unpack_from("<IBB3H", rules, 18 * (palette[entry] >> 3))
                x, y, z = boxel = [units // 320 >> mass for units in position]
                id64 = (((number << 14 - mass | x) << 13 - mass | y) << 14 - mass | z) << 3 | mass
                high, low = divmod(sum(boxel[i] - origin[i] << 7 * i for i in range(3)), 17576)
                letters = [chr(65 + low // 26 ** i % 26) for i in range(3)]
                name = "{} {}{}-{} {}{}{}".format(sectors[start:start + size].decode(), *letters, chr(97 + mass), f"{high}-" if high else "", number)
            systems.append((id64, name, star, bool(permit), tuple(units + 32 * corner for units, corner in zip(position, (-49985, -40985, -24105)))))
    words, ranks = 32 + 8 * (-(-count // 64) + 1), []
    for place in range(count):
        least, first, _, end = struct.unpack_from("<4I", order, 32 + 8 * (place // 64))
        ranks.append(least + (int.from_bytes(order[words + 8 * first:words + 8 * end], "little") >> place % 64 * (end - first) & (1 << end - first) - 1))
    return systems, ranks


class Formats(Case):
    def test_the_database_is_as_the_manual_says(self):
        systems = json.loads(generated(9000)) + [each for each in ODD if each.get("mainStar") != "Quark Star"]
        self.build(systems)
        found, ranks = read_native(self.db / "segment-000001")
        classes = {0: None, **{int(number): name for number, name in re.findall(r"^(\d+)\t\S+\t0x\w\w\t(.+)$", (SOURCE / "man/starhop.5").read_text().replace("\\", ""), re.M)[1:]}}
        self.assertEqual(sorted((id64, name, classes[star], *rest) for id64, name, star, *rest in found), facts(systems))
        self.assertEqual([found[rank][:2] for rank in ranks], sorted((each[:2] for each in found), key=lambda each: (each[1].encode().lower(), each[1].encode(), each[0])))

    def test_what_version_1_stored_still_opens(self):
        stored = SOURCE / "tests/stored/version-1"
        shutil.copytree(stored / "systems", self.db, copy_function=shutil.copyfile)
        systems = json.loads((stored / "export.json").read_text())
        self.assertEqual((self.ask("verify")["systems"], self.exported()), (len(systems), facts(systems)))
        lines = "".join(f"show id:{each['id64']}\n" for each in systems).encode()
        self.assertEqual([json.loads(line)[0] for line in self.starhop("batch", "--json", stdin=lines).out.splitlines()], systems)
        self.write(".local/state/starhop/session.json", (stored / "session.json").read_bytes())
        self.assertEqual(self.names()[0], "Lave")

    def walk(self, trie, offset, path, sizes):
        count, = struct.unpack_from("<I", trie, offset)
        at, segments = offset + 4, []
        for _ in range(count):
            size, = struct.unpack_from("<H", trie, at)
            segment, flags, reference = struct.unpack_from(f"<{size}sBQ", trie, at + 2)
            at += 11 + size
            segments.append((segment, not flags))
            yield from [(reference, path + [segment.decode()])] if flags == 1 else self.walk(trie, reference, path + [segment.decode()], sizes)
        self.assertEqual(segments, sorted(segments))
        self.assertEqual(len([each for each in segments if each[1]]), len({each for each in segments if each[1]}))
        sizes.append(at - offset)

    def test_the_flat_format_holds_every_system(self):
        systems = json.loads(generated(52000))
        systems += [system(100 + i, f"HIP {i}", i / 32) for i in range(6000)]
        self.build(systems)
        self.starhop("update", self.write("changes", dump(ODD)))
        self.starhop("export", "--format", "flat", "--output", "flat", "--memory", 64)
        self.assertEqual(files_under(self.home / "flat"), ["names.bin", "names.trie", "systems.bin", "systems.idx"])
        data, index, names, trie = ((self.home / "flat" / name).read_bytes() for name in ("systems.bin", "systems.idx", "names.bin", "names.trie"))
        records, by_id, sizes = list(struct.iter_unpack("<QIIIQBI", data)), {each["id64"]: each for each in systems + ODD}, []
        self.assertEqual(sorted(record[4] for record in records), sorted(by_id))
        self.assertEqual([record[0] for record in records], sorted(record[0] for record in records))
        self.assertEqual(list(struct.iter_unpack("<QQ", index)), [(records[i][0], 33 * i) for i in (0, 50000)])
        paths = sorted(self.walk(trie, 0, [], sizes))
        self.assertEqual(([offset for offset, _ in paths], sum(sizes)), (list(range(0, len(data), 33)), len(trie)))
        for number, ((key, *cell, id64, star, name_at), (_, path)) in enumerate(zip(records, paths)):
            each = by_id[id64]
            procedural = re.fullmatch(r"(.*) ([A-Z]{2}-[A-Z]) ([a-h](?:\d+-)?\d+)", each["name"])
            self.assertEqual((names[name_at:names.index(0, name_at)].decode(), star), (each["name"], FLAT_CLASSES.get(each.get("mainStar"), star)))
            self.assertEqual(path, list(procedural.groups()) if procedural else each["name"].split(" "))
            if number % 10 == 0:
                self.assertEqual(cell, [int((Fraction(value) - origin) * 10 + Fraction(1, 2)) for value, origin in zip(each["coords"].values(), ORIGIN)])
                self.assertEqual(key, hilbert(cell))

    def test_the_flat_format_refuses_what_it_cannot_hold(self):
        for x in (-42213.875, 62643.75):
            self.build([system(1, "Near"), system(2, "Too far", x)])
            self.refused('cannot hold "Too far"', "export", "--format", "flat", "--output", "flat")
            self.assertFalse((self.home / "flat").exists())
        self.refused("segment of a database", "export", "--format", "flat", "--output", self.db / "segment-000002")


if __name__ == "__main__":
    main()
