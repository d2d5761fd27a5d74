"""A build reads its download as it arrives: what lies on the disk meanwhile, and what a later run asks for."""
import gzip
import json
import re
import shutil
import signal
import time

from harness import SOURCE, Case, data_hashes, files_under, generated, main, system
from server import Server

SYSTEMS = 60000
TEXT = generated(SYSTEMS)
DUMP = gzip.compress(TEXT, 1)
HALF = len(DUMP) // 2
STALL = {"cut": HALF, "stall": 60}
FORBIDDEN = {"status": 403}  # ends the run, because it is not retried


class Streaming(Case):
    def setUp(self):
        super().setUp()
        self.build(TEXT)
        self.expected = data_hashes(self.db)
        self.build([system(1, "Before")])
        self.server = Server(self, DUMP)

    def start_and_stall(self, *arguments):
        """Returns a build that has saved a checkpoint, and waits for the second half of its dump."""
        self.server.script = [STALL]
        build = self.spawn("build", *arguments)
        deadline = time.monotonic() + 120
        while self.server.sent < HALF or not any(self.cache.glob("*/checkpoint")):
            self.assertLess(time.monotonic(), deadline)
            self.assertIsNone(build.poll())
            time.sleep(0.02)
        return build

    def last_offset_asked(self):
        return int(re.fullmatch(r"bytes=(\d+)-", self.server.ranges()[-1])[1])

    def finish(self, *arguments):
        log = self.starhop("build", *arguments).err
        self.assertEqual(data_hashes(self.db), self.expected)
        self.assertEqual(files_under(self.cache), [])
        return log

    def cached_bytes(self):
        return b"".join((self.cache / name).read_bytes() for name in files_under(self.cache))

    def test_the_dump_is_read_before_it_has_all_come_and_is_never_stored(self):
        build = self.start_and_stall()
        build.kill()
        log = build.communicate()[1]
        self.assertIn("process:", log)
        self.assertNotIn("download: done", log)
        cached = self.cached_bytes()
        for offset in (100, HALF // 2, HALF - 100):
            self.assertNotIn(DUMP[offset:offset + 32], cached)
        self.assertLess(len(cached), HALF)

        self.assertIn("resuming process", self.finish())
        self.assertTrue(HALF // 2 < self.last_offset_asked() <= HALF)

    def test_a_region_needs_room_only_for_itself(self):
        build = self.start_and_stall("--around", "0,0,0", "--radius", 20)
        build.kill()
        build.wait()
        self.assertLess(len(self.cached_bytes()), 200000)

    def test_stopping_loses_nothing_but_the_last_block_of_the_gzip_data(self):
        for portable in "01":
            self.env["STARHOP_PORTABLE"] = portable
            self.server.script = [{"cut": HALF}, FORBIDDEN]
            self.refused("403", "build")
            self.finish()
            self.assertTrue(HALF - 100000 < self.last_offset_asked() <= HALF)

    def test_a_new_version_after_a_stop_is_read_from_its_start(self):
        self.server.data = gzip.compress(generated(SYSTEMS, seed=2), 1)
        build = self.start_and_stall()
        build.send_signal(signal.SIGINT)
        self.assertEqual(build.wait(), 2)
        self.server.data, self.server.validators = DUMP, {"ETag": '"two"'}
        self.assertIn("changed on the server", self.finish())

    def test_a_download_can_be_kept_only_from_its_start(self):
        self.server.script = [{"cut": HALF}, FORBIDDEN]
        self.refused("403", "build")
        log = self.starhop("build", "--keep-download").err
        self.assertIn("was not stored, so it cannot be kept", log)
        kept = re.search(r"kept as (\S+)", log)[1]
        self.assertEqual((self.home / kept.rstrip(".")).read_bytes(), DUMP)
        self.assertEqual(data_hashes(self.db), self.expected)

    def test_an_old_kept_download_does_not_make_the_new_version_stored(self):
        self.server.data, self.server.validators = gzip.compress(generated(10)), {"ETag": '"old"'}
        self.starhop("build", "--keep-download")
        self.server.data, self.server.validators = DUMP, {"ETag": '"new"'}
        self.server.script = [{"cut": HALF}, FORBIDDEN]
        self.refused("403", "build")
        self.assertNotIn(DUMP[100:132], self.cached_bytes())
        self.assertIn("resuming process", self.finish())

    def test_a_stored_part_is_read_and_grows_only_if_it_is_to_be_kept(self):
        self.server.script = [{"cut": 1000}, FORBIDDEN]
        self.refused("403", "build", "--keep-download")
        self.server.script = [{"cut": HALF}, FORBIDDEN]
        self.refused("403", "build")
        [part] = self.cache.glob("*/*.part")
        self.assertEqual(part.read_bytes(), DUMP[:1000])

        self.assertIn("resuming process", self.starhop("build", "--keep-download").err)
        self.assertEqual(self.last_offset_asked(), 1000)
        self.assertEqual([path.read_bytes() for path in self.cache.glob("*/*.gz")], [DUMP])
        self.assertEqual(data_hashes(self.db), self.expected)

    def test_without_room_to_keep_a_dump_a_region_of_it_can_still_be_built(self):
        huge = {"cut": 1000, "length": False, "headers": {"Content-Length": 2 * shutil.disk_usage(self.home).total}}
        region = ("build", "--around", "0,9999,0", "--radius", 1)
        self.server.script = [{**huge, "stall": 60}]
        self.refused("not enough disk space", *region, "--keep-download")
        self.server.script = [{**huge, "body": DUMP, "ranges": False}, FORBIDDEN]
        self.refused("403", *region)

    def test_a_download_without_a_length_is_resumed_without_a_percentage(self):
        self.server.always = {"length": False}
        build = self.start_and_stall()
        build.kill()
        build.wait()
        self.assertRegex(self.finish(), r"resuming process at [\d.]+ [kM]B")

    def test_a_stop_does_not_promise_what_the_server_cannot_do(self):
        self.server.validators = {}
        build = self.start_and_stall()
        build.send_signal(signal.SIGINT)
        self.assertIn("the next try starts from the beginning", build.communicate()[1])
        self.finish()

    def test_a_bad_dump_is_reported_while_the_server_stalls(self):
        self.env["STARHOP_STALL_SECONDS"] = "600"
        self.server.always = {"body": b'[{"id64":1,,}' + b" " * 100, "cut": 50, "stall": 600}
        for command in (["build"], ["add", "stations"]):
            process = self.spawn(*command, "--threads", 2)
            self.assertRegex(process.communicate(timeout=60)[1], "line 1")
            self.assertEqual(files_under(self.cache), [])

    def test_a_stored_download_that_lost_its_note_is_removed(self):
        self.starhop("build", "--keep-download")
        next(self.cache.glob("*/version.json")).unlink()
        self.finish()

    def test_a_layer_names_its_address_without_the_password(self):
        self.server.always = {"status": 404}
        for path in ("", "/map.json"):
            log = self.starhop("add", "regions", self.server.base.replace("//", "//me:secret@") + path, status=2).err
            self.assertIn(f"127.0.0.1:{self.server.server_port}{path}", log)
            self.assertNotIn("secret", log)

    def leave_download_of_release_1_0(self):
        """That release stored every download as --keep-download does, with a shorter note."""
        self.server.script = [{"cut": HALF}, FORBIDDEN]
        self.refused("403", "build", "--keep-download")
        [work] = self.cache.glob("work-*")
        shutil.rmtree(work)
        [note] = self.cache.glob("download-*/version.json")
        note.write_text(json.dumps({"owner": work.name, "etag": '"one"', "modified": "", "size": len(DUMP)}))
        return work

    def test_a_download_that_release_1_0_began_is_taken_up(self):
        self.leave_download_of_release_1_0()
        self.assertIn("resuming the download", self.finish())
        self.assertEqual(self.last_offset_asked(), HALF)

    def test_the_work_files_of_release_1_0_are_replaced(self):
        work = self.leave_download_of_release_1_0()
        shutil.copytree(SOURCE / "tests/stored/work-1.0.0", work)
        self.assertIn("from another release; restarting", self.finish())
        self.assertEqual(self.last_offset_asked(), HALF)


if __name__ == "__main__":
    main()
