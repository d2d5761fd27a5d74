"""Builds and updates killed at seeded random moments. STARHOP_TEST_LONG=1 makes it hundreds of times."""
import collections
import gzip
import random
import signal
import time

from harness import LONG, Case, data_hashes, files_under, generated, main, system
from server import Server

STAGES = ("download", "process", "finalize")


class Kills(Case):
    def wait_for(self, build, stage):
        """Whether the build got as far as that stage."""
        return any(line.startswith(f"starhop: {later}: ") for line in build.stderr for later in STAGES[STAGES.index(stage):])

    def time_stages(self, *command):
        build, starts = self.spawn(*command), {}
        for line in build.stderr:
            starts.setdefault(line.split(":")[1].strip(), time.monotonic())
        self.assertEqual(build.wait(), 0)
        times = [starts[stage] for stage in STAGES] + [time.monotonic()]
        return {stage: times[i + 1] - times[i] for i, stage in enumerate(STAGES)}

    def kill_often(self, command, data, times, reset):
        server = Server(self, gzip.compress(data, 1))
        server.always = {"pace": 0.1 / (len(server.data) / 65536)}
        reset()
        before = self.ask("info")["systems"]
        lengths = self.time_stages(command, server.url)
        expected, after = data_hashes(self.db), self.ask("info")["systems"]
        dice, killed = random.Random(times), collections.Counter()
        while sum(killed.values()) < times or len(killed) < len(STAGES):
            reset()
            self.env["STARHOP_PORTABLE"] = dice.choice("001")
            for stage in sorted(dice.choices(STAGES, k=6), key=STAGES.index):
                build = self.spawn(command, server.url, "--threads", dice.randint(1, 3), "--memory", dice.choice((64, 1024)))
                self.assertTrue(self.wait_for(build, stage))
                time.sleep(dice.random() * lengths[stage] * 0.6)
                build.kill()
                self.assertIn(build.wait(), (0, -signal.SIGKILL))
                killed.update([stage] * (build.returncode != 0))
                systems = self.ask("info")["systems"]
                self.assertIn(systems, (before, after))
                self.assertEqual(self.names("show", "Before" if systems == before else "Sol"), ["Before" if systems == before else "Sol"])
            self.assertNotRegex(self.starhop(command, server.url).err, "damaged|lost")
            self.assertEqual(data_hashes(self.db), expected)
            self.assertEqual((files_under(self.cache), len(files_under(self.db))), ([], len(expected) + 1))

    def test_a_build_ends_the_same_however_often_it_is_killed(self):
        self.kill_often("build", generated(2300000 if LONG else 150000), 200 if LONG else 30, lambda: self.build([system(1, "Before")]))

    def test_so_does_an_update(self):
        base = generated(30000, 2).replace(b'"Lave"', b'"Before"').replace(b"633742594786", b"633742594787").replace(b'"updateTime":"20', b'"updateTime":"19')
        self.kill_often("update", generated(60000), 60 if LONG else 12, lambda: self.build(base))


if __name__ == "__main__":
    main()
