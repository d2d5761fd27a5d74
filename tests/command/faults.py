"""Full disks, safe stops, damaged work files and other builds.

A copy of starhop (faulty.c) numbers its writes, syncs, resizes and renames from 1. It can log them, and
fail or be killed at any one. With one thread the numbers are the same in every run.
"""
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
FINISHED = "built|updated"
DATABASE_FILES = 7  # the manifest and one segment
DAMAGE_FROM_END = 9
RUN_BYTES = 8 << 20


def saves_checkpoint(call):
    kind, path = call
    return kind == "rename" and path.endswith("checkpoint")


def cut_in_half(data):
    return data[:len(data) // 2]


def flip_a_bit(data):
    changed = bytearray(data)
    changed[-DAMAGE_FROM_END] ^= 4
    return changed


class Faults(Case):
    def log_calls(self, *command):
        """Runs the command to its end, and returns the kind and the path of each call."""
        log = self.home / "calls"
        log.unlink(missing_ok=True)
        self.starhop(*command, "--threads", 1, program=FAULTY, env={"FAULT_LOG": str(log)})
        return [tuple(line.split(" ", 1)) for line in log.read_text().splitlines()]

    def fill_disk_at(self, number, *command):
        """Returns the log."""
        return self.starhop(*command, "--threads", 1, program=FAULTY, status=2, env={"FAULT_AT": str(number)}).err

    def kill_at(self, number, *command):
        env = {"FAULT_AT": str(number), "FAULT_KILL": "1"}
        self.starhop(*command, "--threads", 1, program=FAULTY, status=-signal.SIGKILL, env=env)

    def calls_after_checkpoints(self, *command):
        """The number of the call after each checkpoint. Sets `expected`, and leaves a database of BEFORE."""
        self.build(BEFORE)
        calls = self.log_calls(*command)
        self.expected = data_hashes(self.db)
        self.build(BEFORE)
        return [number + 1 for number, call in enumerate(calls, 1) if saves_checkpoint(call)]

    def finish(self, words, *command):
        """Runs the command to its end. It must say the words, and give the files of an uninterrupted run."""
        log = self.starhop(*command).err
        self.assertRegex(log, words)
        self.assertEqual(data_hashes(self.db), self.expected)
        self.assertEqual(files_under(self.cache), [])
        return log

    def restore_database(self, saved):
        shutil.rmtree(self.db)
        shutil.copytree(saved, self.db)

    def fail_each_call(self, verb, old_systems):
        command = (verb, Server(self, gzip.compress(TWICE)).url)
        self.build(old_systems)
        saved = shutil.copytree(self.db, self.home / "before")
        old_hashes = data_hashes(self.db)
        calls = self.log_calls(*command)
        self.expected = data_hashes(self.db)
        self.assertEqual({kind for kind, _ in calls}, {"write", "sync", "resize", "rename"})

        for number in range(1, len(calls) + 1):
            if number % 3 == 0:
                self.restore_database(saved)
                self.kill_at(number, *command)
                self.finish(FINISHED, *command)

            self.restore_database(saved)
            log = self.fill_disk_at(number, *command)
            self.assertRegex(log, r"cannot \w+ /.*No space left on device; free some space")
            # Only the last call, which syncs the folder, comes after the new manifest is in place.
            published = number == len(calls)
            self.assertEqual(data_hashes(self.db), self.expected if published else old_hashes)
            has_checkpoint = any(saves_checkpoint(call) for call in calls[:number - 1])
            self.finish("resuming (process|finalize)" if has_checkpoint else FINISHED, *command)
            self.assertEqual(len(files_under(self.db)), len(self.expected) + 1)

    def test_each_write_sync_and_rename_of_a_build_may_fail(self):
        self.fail_each_call("build", BEFORE)

    def test_each_write_sync_and_rename_of_an_update_may_fail(self):
        undated = [{**each, "updateTime": ""} for each in json.loads(generated(3000, seed=2))]
        self.fail_each_call("update", undated)

    def test_data_is_synced_before_anything_refers_to_it(self):
        server = Server(self, gzip.compress(generated(60000) + generated(10), 1))
        written = set()
        unsynced_files = set()
        unsynced_folders = set()  # that have a new file or folder of the segment
        for kind, path in self.log_calls("build", server.url):
            is_scratch = "(deleted)" in path
            if kind == "write" and not is_scratch:
                if "/segment-" in path and path not in written:
                    unsynced_folders |= {os.path.dirname(path), str(self.db)}
                written.add(path)
                unsynced_files.add(path)
            elif kind == "sync":
                unsynced_files.discard(path)
                unsynced_folders.discard(path)
            elif kind == "rename":
                self.assertEqual(unsynced_files, set(), path)
                if path.endswith("manifest.json"):
                    self.assertEqual(unsynced_folders, set())

    def spoil_start_unnoticed(self, source):
        """Overwrites a quarter of the file, and changes nothing by which a build would tell that it has changed."""
        before = source.stat()
        with source.open("r+b") as file:
            file.seek(5000)
            file.write(bytes(before.st_size // 4))
        os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))

    def test_process_resumes_inside_the_stream_without_reading_its_start(self):
        text = generated(120000)
        gzipped = gzip.compress(text, 1)
        gzipped_utf16 = gzip.compress(text.decode().encode("utf-16"), 1)
        for data, portable in ((gzipped, "0"), (gzipped, "1"), (text, "0"), (gzipped_utf16, "1")):
            self.env["STARHOP_PORTABLE"] = portable
            source = self.write("source", data)
            after_second_checkpoint = self.calls_after_checkpoints("build", source)[1]
            self.kill_at(after_second_checkpoint, "build", source)
            self.spoil_start_unnoticed(source)
            self.finish(r"resuming process at \d\d%, after [\d,]+ records", "build", source)

    def test_sorting_resumes_between_its_runs(self):
        self.env["FAULT_STILL_CLOCK"] = "1"
        source = self.write("source", generated(10) + generated(700000))  # out of order
        # The last four checkpoints end the steps from the sort on. The one before them is between the
        # two runs, and is followed by a sync of the folder and by the cutting of the spill.
        between_runs = self.calls_after_checkpoints("build", source)[-5]
        self.kill_at(between_runs + 2, "build", source)
        [spill] = self.cache.rglob("spill")
        self.assertEqual(spill.stat().st_size, RUN_BYTES)
        self.finish('resuming finalize at "sorting', "build", source, "--memory", 64, "--threads", 3)

    def test_reading_resumes_after_a_run_was_sorted_and_written(self):
        self.env["FAULT_STILL_CLOCK"] = "1"
        source = self.write("source", generated(900000))
        calls = self.log_calls("build", source)
        self.expected = data_hashes(self.db)
        checkpoints = [number for number, call in enumerate(calls, 1) if saves_checkpoint(call)]
        first_run = next(number for number, (kind, path) in enumerate(calls, 1)
                         if kind == "write" and path.endswith("/spill"))
        next_checkpoint = min(number for number in checkpoints if number > first_run)
        # Before that checkpoint, the one on the disk still needs the tail of the first run.
        for number in (next_checkpoint, next_checkpoint + 1):
            self.kill_at(number, "build", source)
            log = self.finish("resuming process", "build", source, "--threads", 3)
            self.assertNotIn("restarting", log)

    def test_what_cannot_be_continued_restarts_and_says_so(self):
        source = self.write("source", generated(60000))
        number = self.calls_after_checkpoints("build", source)[0]
        self.kill_at(number, "build", source)
        os.utime(source, (1, 1))
        self.finish("source has changed; restarting", "build", source)
        self.kill_at(number, "build", source)
        self.finish("options have changed; restarting", "build", source, "--around", "0,0,0", "--radius", 999999)

    def work_files_after_kill(self, number, source):
        """Those in the cache and in the unfinished segment that are long enough to be damaged."""
        shutil.rmtree(self.db)
        self.build(BEFORE)
        self.kill_at(number, "build", source)
        paths = [*self.cache.rglob("*"), *self.db.glob("segment-000002/*")]
        return sorted(path for path in paths if path.is_file() and path.stat().st_size > DAMAGE_FROM_END)

    def damage_each_work_file(self, number, source, damage):
        index = 0
        while True:
            paths = self.work_files_after_kill(number, source)
            path = paths[index]
            path.write_bytes(damage(path.read_bytes()))
            words = "checkpoint is damaged; restarting" if path.name.endswith("checkpoint") else FINISHED
            self.finish(words, "build", source)
            index += 1
            if index == len(paths):
                return

    def test_damage_to_any_work_file_at_any_step_is_found(self):
        source = self.write("source", TWICE)
        for number in self.calls_after_checkpoints("build", source):
            self.damage_each_work_file(number, source, cut_in_half)
            self.damage_each_work_file(number, source, flip_a_bit)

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
        self.assertEqual(build.wait(), 2)
        self.assertEqual(files_under(self.cache), [])

    def test_other_peoples_files_stay(self):
        theirs = ["checkpoint", "names.bin", "segment-000001/systems.bin", "segment-000009/notes", "spill",
                  "systems.json.gz", "work-1/spill"]
        for name in theirs:
            self.write("shared/" + name, b"precious data")

        def build_among_them(*source, status=0):
            self.starhop("build", *source, "--db", "shared", "--cache", "shared", status=status)
            for name in theirs:
                self.assertEqual((self.home / "shared" / name).read_bytes(), b"precious data")

        Server(self, gzip.compress(TWICE))
        own_dump = self.write("shared/own.json", TWICE)
        build_among_them()
        build_among_them(self.write("bad", b"["), status=2)
        build_among_them(own_dump)
        self.assertEqual(len(files_under(self.home / "shared")), len(theirs) + 1 + DATABASE_FILES)

        self.write("app/manifest.json", b'{"name":"an app"}')
        self.refused("is not starhop's", "build", own_dump, "--db", "app")

    @unittest.skipUnless(os.access("/dev/shm", os.W_OK), "there is no second file system")
    def test_the_cache_may_be_on_another_file_system(self):
        with tempfile.TemporaryDirectory(dir="/dev/shm") as cache:
            Server(self, gzip.compress(TWICE))
            self.starhop("build", "--cache", cache)
            self.starhop("update", self.write("more", dump(BEFORE)), "--cache", cache)
            self.assertEqual(self.ask("info")["systems"], 301)
            self.assertEqual(list(Path(cache).iterdir()), [])


if __name__ == "__main__":
    main()
