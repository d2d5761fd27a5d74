"""Builds keep within --memory, whatever the dump is like, and end with the same files."""
import os
import subprocess

from harness import LONG, STARHOP, Case, data_hashes, main, measures_memory

COUNT = 12000000 if LONG else 1500000
H_BOXEL = 7 | 18 << 3 | 32 << 10 | 39 << 16  # the id64 of number 0 in the largest boxel around Sol
SHAPES = {
    "literal": 'printf "{\\"id64\\":%d,\\"name\\":\\"A given name, number %d\\",\\"coords\\":{\\"x\\":%d,\\"y\\":%d,\\"z\\":0}}\\n", n - i, i * 7919 % n, i % 9000, i % 7001',
    "one point": f'printf "{{\\"id64\\":%.0f,\\"name\\":\\"Wregoe AA-A h%d\\",\\"coords\\":{{\\"x\\":0,\\"y\\":0,\\"z\\":0}}}}\\n", {H_BOXEL} + i * 2 ^ 23, i',
    "a sector each": f'printf "{{\\"id64\\":%.0f,\\"name\\":\\"Sector number %d of many AA-A h%d\\",\\"coords\\":{{\\"x\\":%d,\\"y\\":0,\\"z\\":0}}}}\\n", {H_BOXEL} + i * 2 ^ 23, i, i, i % 999',
}


@measures_memory
class Memory(Case):
    def peak(self, *arguments):
        process = subprocess.Popen([STARHOP, *map(str, arguments)], env=self.env, cwd=self.home, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        self.assertEqual(status, 0, arguments)
        return usage.ru_maxrss / 1024

    def test_every_shape_of_dump(self):
        for name, line in SHAPES.items():
            with self.subTest(name), open(self.home / "dump", "w") as out:
                subprocess.run(["awk", f"BEGIN {{ n = {COUNT}; for (i = 0; i < n; i++) {line} }}"], stdout=out, check=True)
                self.starhop("build", "dump", "--threads", 1)
                expected = data_hashes(self.db)
                self.assertLess(self.peak("build", "dump", "--memory", 128, "--threads", 16), 128)
                self.assertEqual((data_hashes(self.db), self.ask("info")["systems"]), (expected, COUNT))

    def test_a_galaxy_its_update_and_its_flat_export(self):
        for name, count, seed in (("dump", COUNT, 1), ("changes", COUNT // 3, 2)):
            with open(self.home / name, "w") as out:
                subprocess.run([STARHOP, "generate", str(count), "--seed", str(seed)], stdout=out, env=self.env, check=True)
        self.assertLess(self.peak("build", "dump", "--memory", 64), 64)
        self.assertLess(self.peak("update", "changes", "--memory", 128, "--force"), 128)
        self.assertEqual(self.ask("info")["segments"], 1)
        self.assertLess(self.peak("export", "--format", "flat", "--output", "flat", "--memory", 128), 128)


if __name__ == "__main__":
    main()
