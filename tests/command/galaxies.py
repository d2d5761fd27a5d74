"""The realistic made-up galaxy, against what is known of the real one."""
import collections
import functools
import hashlib
import json
import math
import subprocess

from harness import STARHOP, Case, generated, main

COLONIA = (-9530.5, -910.28125, 19808.125)
NEUTRON = "Neutron Star"
System = collections.namedtuple("System", "mass_code position star")


def read(dump):
    return [System("abcdefgh"[each["id64"] & 7], [each["coords"][axis] for axis in "xyz"], each.get("mainStar", ""))
            for each in json.loads(dump)]


@functools.lru_cache(maxsize=None)
def realistic():
    return read(subprocess.run([STARHOP, "generate", "100000", "--realistic"], check=True, capture_output=True).stdout)


def share(systems, *starts):
    """Of those whose class begins with one of the texts."""
    return sum(each.star.startswith(starts) for each in systems) / len(systems)


def between(least, most):
    return [each for each in realistic() if least <= math.hypot(*each.position) < most]


def beside_the_way_to_colonia(systems, radius):
    length = math.hypot(*COLONIA)
    count = 0
    for each in systems:
        along = sum(a * b for a, b in zip(each.position, COLONIA)) / length ** 2
        count += 0.15 < along < 0.9 and math.dist(each.position, [along * axis for axis in COLONIA]) < radius
    return count / len(systems)


class Realistic(Case):
    def test_classes_follow_the_mass_code(self):
        by_code = {code: [each for each in realistic() if each.mass_code == code] for code in "abcde"}
        for code, starts, real in (("a", ("L (", "T (", "Y ("), 0.92), ("b", ("M (",), 0.95), ("c", ("K (",), 0.75), ("d", ("F (",), 0.42), ("e", ("B (",), 0.51)):
            self.assertAlmostEqual(share(by_code[code], *starts), real, delta=0.05, msg=code)
        self.assertEqual([share(by_code[code], NEUTRON) > 0 for code in "abcde"], [False, False, False, True, True])

    def test_neutron_stars_follow_the_position(self):
        # The bubble is a large part of so small a galaxy, and a thousandth of a full one.
        self.assertAlmostEqual(share(between(500, math.inf), NEUTRON), 0.025, delta=0.002)
        # Jackson's Lighthouse is the one that is real.
        self.assertEqual([each.position for each in between(0, 500) if each.star == NEUTRON], [[157, -27, -70]])
        self.assertLess(share(between(500, 1000), NEUTRON), 0.02)
        self.assertAlmostEqual(share(between(3000, 30000), NEUTRON), 0.03, delta=0.01)

    def test_the_way_to_colonia_is_no_denser_than_the_real_one(self):
        # Of the 87,419 systems of a real day, 229 lie within 200 ly of this stretch and 2,698 within 800 ly.
        for radius, real in ((200, 229 / 87419), (800, 2698 / 87419)):
            self.assertTrue(real / 2 < beside_the_way_to_colonia(realistic(), radius) < real, radius)

    def test_the_default_galaxy_is_that_of_release_1_0_0(self):
        self.assertEqual(hashlib.sha256(generated(20000, 3)).hexdigest(), "534b222ea65a73800d281140c92d005d1b68505199a3363bd6423896ac5283b6")


if __name__ == "__main__":
    main()
