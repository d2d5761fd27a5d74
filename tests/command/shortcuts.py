"""The build's short cuts, on records that almost suit them."""
import json
import random

from harness import Case, data_hashes, dump, facts, generated, main

USUAL = json.loads(generated(12000))  # enough for several chunks, so that later ones use what earlier ones taught
NEAR_MISSES = 6000


def misspelled(text, dice):
    """With one character changed, added or dropped."""
    place = dice.randrange(len(text))
    character = dice.choice("0011259-- AZah")
    changed = text[:place] + dice.choice((character, character + text[place], "")) + text[place + 1:]
    return " ".join(changed.split())


def near_miss(each, dice):
    each = json.loads(json.dumps(each))
    kind = dice.randrange(6)
    if kind == 0:
        each["coords"][dice.choice("xyz")] += dice.choice((-10, 10, 1280))
    elif kind == 1 and "mainStar" in each:
        each["mainStar"] = dice.choice((each["mainStar"][:-1], each["mainStar"] + "s", each["mainStar"][:9] + "x Star"))
    else:
        each["name"] = misspelled(each["name"], dice)
    return each


class Shortcuts(Case):
    def test_a_name_or_class_that_is_nearly_the_expected_one_is_kept_as_it_is(self):
        dice = random.Random(1)
        changed = [near_miss(each, dice) for each in dice.sample(USUAL, NEAR_MISSES)]
        expected = facts(list({each["id64"]: each for each in USUAL + changed}.values()))
        hashes = []
        for portable in "01":
            self.build(dump(USUAL + changed), "--threads", 1, env={"STARHOP_PORTABLE": portable})
            self.assertEqual(self.exported(), expected)
            hashes.append(data_hashes(self.db))
        self.assertEqual(*hashes)

    def test_the_newest_time_may_be_written_as_in_an_earlier_month(self):
        systems = [{**each, "updateTime": "2025-03-01 01:00:00+00"} for each in USUAL]
        systems[-1]["updateTime"] = "2025-02-28 23:30:00-05"
        self.build(dump(systems), "--threads", 1)
        self.assertEqual(self.ask("info")["date"], "2025-03-01T04:30:00Z")


if __name__ == "__main__":
    main()
