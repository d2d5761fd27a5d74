"""libcurl is loaded only for a download, and ISA-L only for gzip. Files in LD_LIBRARY_PATH stand in front of the system's."""
import ctypes
import gzip
import json
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import Case, facts, generated, main
from server import Server

SYSTEMS = 500
USUAL, OTHER = "libcurl.so.4", "libcurl-gnutls.so.4"
OLD_LIBCURL = b"""
struct { int age; const char *version; unsigned number; } info = {0, "7.65.3", 0x074103};
void *curl_version_info(int age) { return &info; }
"""


def system_libcurl():
    try:
        ctypes.CDLL(USUAL)
    except OSError:
        ctypes.CDLL(OTHER)
    return next(line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines() if "/libcurl" in line)


class Libcurl(Case):
    def setUp(self):
        super().setUp()
        self.server = Server(self, gzip.compress(generated(SYSTEMS), 1))
        self.usual, self.other = (self.write(f"lib/{name}", b"") for name in (USUAL, OTHER))
        self.env["LD_LIBRARY_PATH"] = str(self.home / "lib")

    def test_without_it_only_downloading_fails_and_names_the_package(self):
        self.refused(r"needs libcurl 7\.66 or later \(.*libcurl\.so\.4.*\); install the package libcurl4", "build")
        self.assertEqual(self.server.requests, [])
        self.build(generated(SYSTEMS))
        self.assertEqual(self.ask("info")["systems"], SYSTEMS)
        self.assertEqual(self.names("near", "Sol")[0], "Sol")
        self.refused("needs libcurl", "add", "regions")

    def test_without_isal_zlib_inflates(self):
        self.write("lib/libisal.so.2", b"")
        self.build(gzip.compress(generated(SYSTEMS)))
        self.assertEqual(self.exported(), facts(json.loads(generated(SYSTEMS))))

    def test_the_other_flavour_will_do(self):
        shutil.copy(system_libcurl(), self.other)
        self.starhop("build")
        self.assertEqual(self.ask("info")["systems"], SYSTEMS)

    @unittest.skipUnless(shutil.which("cc"), "there is no cc")
    def test_one_that_is_too_old_is_refused(self):
        subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-o", self.usual, "-"], input=OLD_LIBCURL, check=True)
        self.refused(r"needs libcurl 7\.66 or later \(libcurl\.so\.4 is version 7\.65\.3\)", "build")
        self.assertEqual(self.server.requests, [])


main()
