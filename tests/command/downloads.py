"""Downloads from a server that misbehaves."""
import gzip
import shutil
import ssl
import subprocess
import unittest

from harness import Case, files_under, generated, main
from server import Server

OLD, NEW = (gzip.compress(generated(count, count), 1) for count in (5000, 6000))
MODIFIED = {"Last-Modified": "Thu, 12 Feb 2026 22:00:00 GMT"}
FATAL = {"status": 403}


class Downloads(Case):
    def setUp(self):
        super().setUp()
        self.server = Server(self, OLD)

    def fetch(self, *script, systems=5000, arguments=()):
        self.server.script = list(script)
        log = self.starhop("build", *arguments).err
        self.assertEqual(self.ask("info")["systems"], systems)
        self.assertEqual(len(files_under(self.cache)), 2 * ("--keep-download" in arguments))
        return log

    def fail_with(self, words, *script):
        self.server.script = list(script)
        self.refused(words, "build")

    def change(self, **validators):
        def then():
            self.server.data, self.server.validators = NEW, validators
        return then

    def test_a_plain_download_names_us_and_asks_for_no_encoding(self):
        self.fetch()
        request, = self.server.requests
        self.assertEqual((request.path, request.headers["User-Agent"][:8], request.headers["Accept-Encoding"]), ("/systems.json.gz", "starhop/", None))

    def test_a_cut_connection_resumes_in_the_same_run(self):
        self.assertIn("resuming the download", self.fetch({"cut": 50000}, {"cut": 1}, {"short": 999}))
        self.assertEqual(self.server.ranges(), [None, "bytes=50000-", "bytes=50001-", "bytes=51000-"])
        self.assertEqual((self.server.requests[1].headers["If-Range"], self.server.sent), ('"one"', len(OLD)))

    def test_a_later_run_resumes(self):
        self.fail_with("HTTP 403", {"cut": 50000}, FATAL)
        self.fetch()
        self.assertEqual(self.server.sent, len(OLD) + len(b"<html>an error page</html>"))

    def test_a_stall_is_given_up(self):
        self.env["STARHOP_STALL_SECONDS"] = "0.5"
        self.assertIn("stalled", self.fetch({"cut": 50000, "stall": 60}))

    def test_a_200_to_a_range_restarts(self):
        self.assertIn("cannot resume", self.fetch({"cut": 50000}, {"ranges": False}))

    def test_a_206_from_the_wrong_offset_is_not_appended(self):
        self.assertIn("wrong offset", self.fetch({"cut": 50000}, {"shift": 10}))
        self.assertNotIn("damaged", self.fetch({"cut": 50000}, {"shift": -10}))

    def test_a_416_restarts(self):
        self.fetch({"cut": 50000}, {"status": 416})
        self.assertEqual(self.server.ranges(), [None, "bytes=50000-", None])

    def test_two_versions_are_never_spliced(self):
        for if_range in (True, False):
            self.server.data, self.server.validators = OLD, {"ETag": '"one"'}
            log = self.fetch({"cut": 50000, "then": self.change(ETag='"two"')}, {"if_range": if_range}, systems=6000)
            self.assertIn("changed on the server", log)
            self.assertNotIn("damaged", log)

    def test_a_stale_partial_file_goes(self):
        self.fail_with("403", {"cut": 50000, "then": self.change(ETag='"two"')}, {"cut": 70000}, FATAL)
        self.assertEqual([(self.cache / name).stat().st_size for name in files_under(self.cache) if name.endswith(".part")], [70000])

    def test_an_abandoned_download_goes_but_not_another_databases(self):
        for name in ("mine", "theirs"):
            self.server.script = [{"cut": 50000}, FATAL]
            self.refused("403", "build", f"{self.server.base}/{name}", "--db", name)
        self.starhop("build", "--db", "mine")
        self.assertEqual([name.split("-")[-1] for name in files_under(self.cache) if name.endswith(".part")], ["theirs.part"])

    def test_without_a_strong_validator_nothing_is_resumed(self):
        for validators in ({}, {"ETag": 'W/"weak"'}):
            self.server.data, self.server.validators = OLD, validators
            self.fetch({"cut": 50000, "then": self.change(**validators)}, systems=6000)
        self.assertEqual(self.server.ranges(), [None] * 4)

    def test_a_date_stands_in_for_a_weak_etag(self):
        self.server.validators = {"ETag": 'W/"weak"', **MODIFIED}
        self.fetch({"cut": 50000})
        self.assertEqual((self.server.requests[1].headers["If-Range"], self.server.sent), (MODIFIED["Last-Modified"], len(OLD)))

    def test_without_a_length_a_cut_is_found_by_gzip_and_fetched_again(self):
        self.server.always = {"length": False}
        self.assertIn("cut short", self.fetch({"cut": 50000}))

    def test_redirects_are_followed_but_not_for_ever_or_to_files(self):
        self.fetch({"status": 302, "headers": {"Location": "/moved", "ETag": '"of the redirect"'}}, {"cut": 50000})
        self.assertEqual(self.server.requests[2].headers["If-Range"], '"one"')
        self.fail_with("redirects do not end", *[{"status": 301, "headers": {"Location": "/loop"}}] * 50)
        self.fail_with("another protocol", {"status": 302, "headers": {"Location": f"file://{self.write('local.gz', NEW)}"}})

    def test_a_404_is_final(self):
        self.fail_with(r"systems.json.gz: .*404", {"status": 404})
        self.assertEqual((len(self.server.requests), files_under(self.cache)), (1, []))

    def test_retry_after_is_obeyed_within_bounds(self):
        self.fetch({"status": 429, "headers": {"Retry-After": "1"}}, {"status": 503})
        self.assertGreaterEqual(self.server.requests[1].time - self.server.requests[0].time, 1)
        self.fail_with("a wait of 2:00:00", {"status": 503, "headers": {"Retry-After": "7200"}})

    def test_retries_end(self):
        self.server.always = {"status": 500}
        self.fail_with("gave up after 6 tries")

    def test_a_page_is_not_a_dump(self):
        self.fail_with("HTML page", {"body": b"\r\n<html>Please log in</html>"})
        self.fetch()

    def test_a_download_that_fails_its_crc_is_not_trusted_again(self):
        self.fail_with("CRC", {"body": OLD[:-8] + bytes(4) + OLD[-4:]})
        self.assertEqual(files_under(self.cache), [])
        self.fetch()

    def test_a_kept_download_is_used_until_the_file_changes(self):
        self.assertIn("kept as", self.fetch(arguments=["--keep-download"]))
        self.fetch(arguments=["--keep-download"])
        self.assertEqual(self.server.sent, len(OLD) + 1)
        self.change(ETag='"two"')()
        self.fetch(systems=6000)

    def test_a_dump_too_large_for_the_disk_is_not_begun(self):
        self.fail_with("not enough disk space", {"length": False, "headers": {"Content-Length": 10 ** 16}})

    def test_a_password_is_not_repeated(self):
        log = self.fetch(arguments=[self.server.url.replace("//", "//me:secret@")])
        self.assertNotIn("secret", log + self.starhop("info").out)

    @unittest.skipUnless(shutil.which("openssl"), "openssl is not installed")
    def test_certificates_are_checked(self):
        subprocess.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=127.0.0.1 -keyout key -out cert".split(),
                       cwd=self.home, check=True, capture_output=True)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.home / "cert", self.home / "key")
        self.server = Server(self, OLD, tls)
        self.fail_with("certificate")
        self.assertEqual(self.server.requests, [])


if __name__ == "__main__":
    main()
