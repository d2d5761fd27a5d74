"""Full disks, safe stops, damaged work files and other builds."""
import gzip
import json
import os
import shutil
import signal
import tempfile
import unittest
from pathlib import Path

from harness import FAULTY, Case, data_hashes, dump, files_under, generated, main, system
from server import Server

BEFORE = [system(1, "Before")]
TWICE = generated(300) * 2  # with repeats, so that every step has work


class Faults(Case):
    def calls(self, *command):
        log = self.home / "calls"
        log.unlink(missing_ok=True)
        self.starhop(*command, "--threads", 1, program=FAULTY, env={"FAULT_LOG": str(log)})
        return [tuple(line.split(" ", 1)) for line in log.read_text().splitlines()]

    def fault_at(self, number, *command, kill=False, env=None):
        return self.starhop(*command, "--threads", 1, program=FAULTY, status=-signal.SIGKILL if kill else 2,
                            env={"FAULT_AT": str(number), **({"FAULT_KILL": "1"} if kill else {}), **(env or {})})

    def checkpoints(self, *command):
        """The numbers of the calls that follow each checkpoint."""
        self.build(BEFORE)
        numbers = [number + 1 for number, (call, path) in enumerate(self.calls(*command), 1) if call == "rename" and path.endswith("checkpoint")]
        self.expected = data_hashes(self.db)
        self.build(BEFORE)
        return numbers

    def finish(self, words, *command):
        self.assertRegex(self.starhop(*command).err, words)
        self.assertEqual((data_hashes(self.db), files_under(self.cache)), (self.expected, []))

    def fail_each_call(self, command, before):
        server = Server(self, gzip.compress(TWICE))
        self.build(before)
        shutil.copytree(self.db, self.home / "before")
        old, calls = data_hashes(self.db), self.calls(command, server.url)
        self.expected = data_hashes(self.db)
        self.assertEqual({call for call, _ in calls}, {"write", "sync", "resize", "rename"})
        for number in range(1, len(calls) + 1):
            shutil.rmtree(self.db)
            shutil.copytree(self.home / "before", self.db)
            if number % 3 == 0:
                self.fault_at(number, command, server.url, kill=True)
                self.finish("built|updated", command, server.url)
                shutil.rmtree(self.db)
                shutil.copytree(self.home / "before", self.db)
            self.assertRegex(self.fault_at(number, command, server.url).err, r"cannot \w+ /.*No space left on device; free some space")
            self.assertEqual(data_hashes(self.db), old if number < len(calls) else self.expected)
            checkpointed = any(path.endswith("checkpoint") for call, path in calls[:number - 1] if call == "rename")
            self.finish("resuming (process|finalize)" if checkpointed else "built|updated", command, server.url)
            self.assertEqual(len(files_under(self.db)), len(self.expected) + 1)

    def test_each_write_sync_and_rename_of_a_build_may_fail(self):
        self.fail_each_call("build", BEFORE)

    def test_each_of_an_update_may_too(self):
        self.fail_each_call("update", [{**each, "updateTime": ""} for each in json.loads(generated(3000, 2))])

    def test_data_is_synced_before_anything_refers_to_it(self):
        server = Server(self, gzip.compress(generated(60000) + generated(10), 1))
        unsynced, folders, seen = set(), set(), set()
        for call, path in self.calls("build", server.url):
            if call == "write" and "(deleted)" not in path:
                unsynced.add(path)
                folders |= {os.path.dirname(path), str(self.db)} if "/segment-" in path and path not in seen else set()
                seen.add(path)
            elif call == "sync":
                unsynced.discard(path)
                folders.discard(path)
            elif call == "rename":
                self.assertEqual(unsynced | (folders if path.endswith("manifest.json") else set()), set(), path)

    def test_process_resumes_inside_the_stream_without_reading_its_start(self):
        text = generated(120000)
        for data, portable in ((gzip.compress(text, 1), "0"), (gzip.compress(text, 1), "1"), (text, "0"), (gzip.compress(text.decode().encode("utf-16"), 1), "1")):
            self.env["STARHOP_PORTABLE"] = portable
            source = self.write("source", data)
            self.fault_at(self.checkpoints("build", source)[1], "build", source, kill=True)
            before = source.stat()
            with source.open("r+b") as spoil:
                spoil.seek(5000)
                spoil.write(bytes(len(data) // 4))
            os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
            self.finish(r"resuming process at \d\d%, after [\d,]+ records", "build", source)

    def test_sorting_resumes_between_its_runs(self):
        source = self.write("source", generated(1400000))
        self.fault_at(self.checkpoints("build", source)[-5] + 2, "build", source, kill=True)
        spill, = self.cache.rglob("spill")
        self.assertEqual(spill.stat().st_size, 16 << 20)
        self.finish('resuming finalize at "sorting', "build", source, "--memory", 64, "--threads", 3)

    def test_what_cannot_be_continued_restarts_and_says_so(self):
        source = self.write("source", generated(60000))
        number = self.checkpoints("build", source)[0]
        self.fault_at(number, "build", source, kill=True)
        os.utime(source, (1, 1))
        self.finish("source has changed; restarting", "build", source)
        self.fault_at(number, "build", source, kill=True)
        self.finish("options have changed; restarting", "build", source, "--around", "0,0,0", "--radius", 999999)

    def test_damage_to_any_work_file_at_any_step_is_found(self):
        source = self.write("source", TWICE)
        for number in self.checkpoints("build", source):
            for spoil in (lambda data: data[:len(data) // 2], lambda data: data[:-9] + bytes([data[-9] ^ 4]) + data[-8:]):
                for index in range(20):
                    shutil.rmtree(self.db)
                    self.build(BEFORE)
                    self.fault_at(number, "build", source, kill=True)
                    paths = sorted(path for path in [*self.cache.rglob("*"), *self.db.glob("*2/*")] if path.is_file() and path.stat().st_size > 9)
                    path = paths[min(index, len(paths) - 1)]
                    path.write_bytes(spoil(path.read_bytes()))
                    self.finish("checkpoint is damaged; restarting" if path.name.endswith("checkpoint") else "built|updated", "build", source)
                    if path == paths[-1]:
                        break

    def test_a_signal_stops_safely_and_a_second_build_is_refused_meanwhile(self):
        self.build(BEFORE)
        server = Server(self, gzip.compress(generated(20000), 1))
        server.script = [{"cut": 300000, "stall": 60}]
        build = self.spawn("build")
        self.assertIn("download", build.stderr.readline())
        self.refused("already running", "build", "dump", "--cache", "elsewhere")
        self.refused("already running", "update", "dump")
        build.send_signal(signal.SIGINT)
        self.assertEqual(build.wait(), 2)
        self.assertIn("continues from here", build.stderr.read())
        self.assertEqual(self.names("complete", ""), ["Before"])
        self.assertIn("resuming the download", self.starhop("build").err)

    def test_a_build_waiting_on_a_pipe_can_be_stopped(self):
        build = self.spawn("build", "-")
        print(generated(10).decode()[:-5], file=build.stdin, flush=True)
        self.assertIn("process", build.stderr.readline())
        build.terminate()
        self.assertEqual((build.wait(), files_under(self.cache)), (2, []))

    def test_other_peoples_files_stay(self):
        theirs = ["checkpoint", "names.bin", "segment-000001/systems.bin", "segment-000009/notes", "spill", "systems.json.gz", "work-1/spill"]
        for name in theirs:
            self.write("shared/" + name, b"precious data")
        Server(self, gzip.compress(TWICE))
        for status, source in ((0, []), (2, [self.write("bad", b"[")]), (0, [self.write("shared/own.json", TWICE)])):
            self.starhop("build", *source, "--db", "shared", "--cache", "shared", status=status)
            self.assertEqual({(self.home / "shared" / name).read_bytes() for name in theirs}, {b"precious data"})
        self.assertEqual(len(files_under(self.home / "shared")), len(theirs) + 8)
        self.write("app/manifest.json", b'{"name":"an app"}')
        self.refused("is not starhop's", "build", "shared/own.json", "--db", "app")

    @unittest.skipUnless(os.access("/dev/shm", os.W_OK), "there is no second file system")
    def test_the_cache_may_be_on_another_file_system(self):
        with tempfile.TemporaryDirectory(dir="/dev/shm") as cache:
            Server(self, gzip.compress(TWICE))
            self.starhop("build", "--cache", cache)
            self.starhop("update", self.write("more", dump(BEFORE)), "--cache", cache)
            self.assertEqual((self.ask("info")["systems"], list(Path(cache).iterdir())), (301, []))


if __name__ == "__main__":
    main()
