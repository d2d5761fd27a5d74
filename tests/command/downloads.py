"""Downloads from a server that misbehaves. Each request takes the next answer of a script; see server.py."""
import gzip
import shutil
import ssl
import subprocess
import unittest
import zlib

from harness import Case, files_under, generated, main
from server import Server

# Two versions of the dump, told apart by their numbers of systems.
OLD_SYSTEMS = 5000
NEW_SYSTEMS = 6000
OLD = gzip.compress(generated(OLD_SYSTEMS, seed=OLD_SYSTEMS), 1)
NEW = gzip.compress(generated(NEW_SYSTEMS, seed=NEW_SYSTEMS), 1)
MODIFIED = "Thu, 12 Feb 2026 22:00:00 GMT"

CUT = {"cut": 50000}
FORBIDDEN = {"status": 403}  # ends the run, because it is not retried


class Downloads(Case):
    def setUp(self):
        super().setUp()
        self.server = Server(self, OLD)

    def fetch(self, *script, systems=OLD_SYSTEMS, arguments=()):
        """Builds from the server, which must succeed, and returns the log."""
        self.server.script = list(script)
        log = self.starhop("build", *arguments).err
        self.assertEqual(self.ask("info")["systems"], systems)
        # A kept download is the file and the note of its version.
        self.assertEqual(len(files_under(self.cache)), 2 if "--keep-download" in arguments else 0)
        return log

    def fail_with(self, words, *script, arguments=()):
        self.server.script = list(script)
        self.refused(words, "build", *arguments)

    def serve(self, data, validators):
        self.server.data = data
        self.server.validators = validators

    def cut_and_change(self, validators):
        """An answer that is cut, after which the server has the new version."""
        return {**CUT, "then": lambda: self.serve(NEW, validators)}

    def partial_files(self):
        return [self.cache / name for name in files_under(self.cache) if name.endswith(".part")]

    def test_a_plain_download_names_us_and_asks_for_no_encoding(self):
        self.fetch()
        [request] = self.server.requests
        self.assertEqual(request.path, "/systems.json.gz")
        self.assertRegex(request.headers["User-Agent"], "^starhop/")
        self.assertEqual(request.headers.get_all("Accept-Encoding"), ["identity"])

    def test_a_206_need_not_repeat_the_validators(self):
        for validators in ({"Last-Modified": MODIFIED}, {"ETag": '"one"'}, {"ETag": '"one"', "Last-Modified": MODIFIED}):
            self.serve(OLD, validators)
            self.server.sent = 0
            self.fetch({**CUT, "then": lambda: self.serve(OLD, {})}, {"if_range": False})
            self.assertEqual(self.server.sent, len(OLD))
            self.assertEqual(self.server.requests[-1].headers["Accept-Encoding"], "identity")

        # Its size can still show that it is of another version.
        self.serve(OLD, {"ETag": '"one"'})
        log = self.fetch(self.cut_and_change({}), {"if_range": False}, systems=NEW_SYSTEMS)
        self.assertIn("changed on the server", log)

    def test_a_server_may_encode_all_the_same(self):
        self.server.always = {"headers": {"Content-Encoding": "gzip"}}
        self.assertIn("resuming the download", self.fetch(CUT))
        self.assertEqual(self.server.sent, len(OLD))

        for encoding, data in {"gzip": gzip.compress(OLD), "deflate": zlib.compress(OLD)}.items():
            self.serve(data, {"ETag": '"one"'})
            self.server.always = {"headers": {"Content-Encoding": encoding}}
            self.assertNotIn("resuming", self.fetch({}, CUT))
            self.assertEqual(self.server.requests[-1].headers.get_all("Accept-Encoding"), ["identity"])

        self.server.always = {"headers": {"Content-Encoding": "unheard-of"}}
        self.fail_with("an encoding that cannot be read")

    def test_a_cut_connection_resumes_in_the_same_run(self):
        self.assertIn("resuming the download", self.fetch(CUT, {"cut": 1}, {"short": 999}))
        self.assertEqual(self.server.ranges(), [None, "bytes=50000-", "bytes=50001-", "bytes=51000-"])
        self.assertEqual(self.server.requests[1].headers["If-Range"], '"one"')
        self.assertEqual(self.server.sent, len(OLD))

    def test_a_later_run_resumes_a_kept_download_at_its_last_byte(self):
        self.fail_with("HTTP 403", CUT, FORBIDDEN, arguments=["--keep-download"])
        self.fetch(arguments=["--keep-download"])
        self.assertEqual(self.server.sent, len(OLD) + len(b"<html>an error page</html>"))

    def test_a_kept_download_is_whole_after_any_fault(self):
        for fault in ({}, {"ranges": False}, {"shift": 10}, {"shift": -10}, {"status": 416}, {"short": 999}):
            self.fetch(CUT, fault, arguments=["--keep-download"])
            [kept] = self.cache.rglob("*.gz")
            self.assertEqual(kept.read_bytes(), OLD)
            shutil.rmtree(self.cache)

    def test_a_stall_is_given_up(self):
        self.env["STARHOP_STALL_SECONDS"] = "0.5"
        self.assertIn("stalled", self.fetch({**CUT, "stall": 60}))

    def test_a_200_to_a_range_restarts(self):
        self.assertIn("cannot resume", self.fetch(CUT, {"ranges": False}))

    def test_a_206_from_the_wrong_offset_is_not_appended(self):
        self.assertIn("wrong offset", self.fetch(CUT, {"shift": 10}))
        self.assertNotIn("damaged", self.fetch(CUT, {"shift": -10}))

    def test_a_416_restarts(self):
        self.fetch(CUT, {"status": 416})
        self.assertEqual(self.server.ranges(), [None, "bytes=50000-", None])

    def test_two_versions_are_never_spliced(self):
        for obeys_if_range in (True, False):
            self.serve(OLD, {"ETag": '"one"'})
            log = self.fetch(self.cut_and_change({"ETag": '"two"'}), {"if_range": obeys_if_range}, systems=NEW_SYSTEMS)
            self.assertIn("changed on the server", log)
            self.assertNotIn("damaged", log)

    def test_the_partial_file_of_an_old_version_is_removed(self):
        self.fail_with("403", self.cut_and_change({"ETag": '"two"'}), {"cut": 70000}, FORBIDDEN,
                       arguments=["--keep-download"])
        self.assertEqual([path.stat().st_size for path in self.partial_files()], [70000])

    def test_an_abandoned_download_is_removed_unless_it_is_for_another_database(self):
        for name in ("mine", "theirs"):
            self.server.script = [CUT, FORBIDDEN]
            self.refused("403", "build", f"{self.server.base}/{name}", "--db", name)
        self.starhop("build", "--db", "mine")
        self.assertEqual(len(list(self.cache.rglob("version.json"))), 1)
        self.assertIn("resuming the download", self.starhop("build", f"{self.server.base}/theirs", "--db", "theirs").err)

    def test_without_a_strong_validator_nothing_is_resumed(self):
        for validators in ({}, {"ETag": 'W/"weak"'}):
            self.serve(OLD, validators)
            self.fetch(self.cut_and_change(validators), systems=NEW_SYSTEMS)
        self.assertEqual(self.server.ranges(), [None] * 4)

    def test_a_date_stands_in_for_a_weak_etag(self):
        self.serve(OLD, {"ETag": 'W/"weak"', "Last-Modified": MODIFIED})
        self.fetch(CUT)
        self.assertEqual(self.server.requests[1].headers["If-Range"], MODIFIED)
        self.assertEqual(self.server.sent, len(OLD))

    def test_without_a_length_a_cut_is_found_by_gzip_and_fetched_again(self):
        self.server.always = {"length": False}
        self.assertIn("cut short", self.fetch(CUT))

    def test_redirects_are_followed_but_not_for_ever_or_to_files(self):
        self.fetch({"status": 302, "headers": {"Location": "/moved", "ETag": '"of the redirect"'}}, CUT)
        self.assertEqual(self.server.requests[2].headers["If-Range"], '"one"')

        loop = {"status": 301, "headers": {"Location": "/loop"}}
        self.fail_with("redirects do not end", *[loop] * 50)

        local = self.write("local.gz", NEW)
        self.fail_with("another protocol", {"status": 302, "headers": {"Location": f"file://{local}"}})

    def test_a_404_is_final(self):
        self.fail_with(r"systems.json.gz: .*404", {"status": 404})
        self.assertEqual(len(self.server.requests), 1)
        self.assertEqual(files_under(self.cache), [])

    def test_retry_after_is_obeyed_within_bounds(self):
        self.fetch({"status": 429, "headers": {"Retry-After": "1"}}, {"status": 503})
        first, second = self.server.requests[:2]
        self.assertGreaterEqual(second.time - first.time, 1)
        self.fail_with("a wait of 2:00:00", {"status": 503, "headers": {"Retry-After": "7200"}})

    def test_retries_end(self):
        self.server.always = {"status": 500}
        self.fail_with("gave up after 6 tries")

    def test_a_page_is_not_a_dump(self):
        self.fail_with("HTML page", {"body": b"\r\n<html>Please log in</html>"})
        self.fetch()

    def test_a_download_that_fails_its_crc_is_not_trusted_again(self):
        with_zero_crc = OLD[:-8] + bytes(4) + OLD[-4:]
        self.fail_with("CRC", {"body": with_zero_crc})
        self.assertEqual(files_under(self.cache), [])
        self.fetch()

    def test_a_kept_download_is_used_until_the_file_changes(self):
        self.assertIn("kept as", self.fetch(arguments=["--keep-download"]))
        self.fetch(arguments=["--keep-download"])
        # The second run asked for one byte, to learn the version.
        self.assertEqual(self.server.sent, len(OLD) + 1)
        self.serve(NEW, {"ETag": '"two"'})
        self.fetch(systems=NEW_SYSTEMS)

    def test_a_dump_too_large_for_the_disk_is_not_begun(self):
        self.fail_with("not enough disk space", {"length": False, "headers": {"Content-Length": 10 ** 16}})
        self.assertEqual(files_under(self.cache), [])

    def test_a_password_is_not_repeated(self):
        log = self.fetch(arguments=[self.server.url.replace("//", "//me:secret@")])
        self.assertNotIn("secret", log)
        self.assertNotIn("secret", self.starhop("info").out)

    @unittest.skipUnless(shutil.which("openssl"), "openssl is not installed")
    def test_certificates_are_checked(self):
        make_self_signed = ("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes "
                            "-subj /CN=127.0.0.1 -keyout key -out cert")
        subprocess.run(make_self_signed.split(), cwd=self.home, check=True, capture_output=True)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.home / "cert", self.home / "key")
        self.server = Server(self, OLD, tls)
        self.fail_with("certificate")
        self.assertEqual(self.server.requests, [])


if __name__ == "__main__":
    main()
