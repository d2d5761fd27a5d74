"""The .deb and the tarball, unpacked away from the sources. "make deb tarball" must have made them."""
import gzip
import re
import shutil
import subprocess
import unittest

from harness import BUILD, STARHOP, generated, main
from server import Server
from terminal import TerminalCase

VERSION = subprocess.check_output([STARHOP, "--version"], text=True).split()[1]
COMPLETIONS = ["bash-completion/completions/starhop.bash", "fish/vendor_completions.d/starhop.fish"]
USES_ISAL = "#define HAVE_ISAL" in (BUILD / "config.h").read_text()
# Runs a command that sees the system's descriptions of terminals as empty folders.
WITHOUT_TERMINFO = ["unshare", "--map-root-user", "--mount", "sh", "-ec",
                    'for each in /etc /lib /usr/lib /usr/share; do [ ! -d $each/terminfo ] || mount -t tmpfs none $each/terminfo; done; exec "$@"', "sh"]


def output(*command):
    return subprocess.check_output(command, text=True)


class Package(TerminalCase):
    def check_it_works(self, program):
        """Returns the libraries that a download and a build load."""
        self.assertEqual(self.names("--demo", "route", "Sol", "Achenar", "--range", 15, program=program)[-1], "Achenar")
        self.start("--demo", "Sol", program=[program])
        self.see("starhop +Sol")
        self.keys("/", "coloni", "Tab", "Enter")
        self.see("starhop +Colonia")
        Server(self, gzip.compress(generated(500)))
        loading = self.starhop("build", program=program, env={"LD_DEBUG": "files"}).err
        self.assertEqual(self.ask("info", program=program)["systems"], 500)
        return re.findall(r"calling init: (.*)", loading)


class Deb(Package):
    def setUp(self):
        super().setUp()
        self.deb, = BUILD.glob(f"starhop_{VERSION}_*.deb")

    def test_lintian_has_no_error_or_warning(self):
        self.starhop("--fail-on", "error,warning", "--no-override", "--tag-display-limit", 0, self.deb, program="lintian")

    def test_the_deb_has_its_files_and_runs(self):
        output("dpkg-deb", "--extract", self.deb, self.home / "root")
        for name in [*COMPLETIONS, "zsh/vendor-completions/_starhop", "man/man1/starhop.1.gz", "man/man5/starhop.5.gz"]:
            self.assertTrue((self.home / "root/usr/share" / name).is_file(), name)
        loaded = self.check_it_works(self.home / "root/usr/bin/starhop")
        self.assertEqual(any("libisal" in path for path in loaded), USES_ISAL)

    def test_it_depends_on_what_it_loads_and_apt_can_supply_that(self):
        depends = output("dpkg-deb", "--field", self.deb, "Depends")
        self.assertIn("libcurl4 ", depends)
        self.assertEqual("libisal2 " in depends, USES_ISAL)
        self.assertIn("Inst starhop", output("apt-get", "install", "--simulate", "--reinstall", self.deb))


class Tarball(Package):
    def setUp(self):
        super().setUp()
        tarball, = BUILD.glob(f"starhop-{VERSION}-linux-*.tar.gz")
        self.root = self.home / "any folder"
        self.root.mkdir()
        output("tar", "-xf", tarball, "-C", self.root, "--strip-components=1")
        self.program = self.root / "bin/starhop"

    def test_it_needs_only_glibc_and_says_which(self):
        headers = output("objdump", "-p", self.program, *self.root.glob("lib/starhop/*"))
        needed = set(re.findall(r"NEEDED +(\S+)", headers))
        self.assertIn("libc.so.6", needed)
        self.assertEqual([name for name in needed if not re.match(r"(libc|libm|libdl|libpthread|ld-linux.*)\.so", name)], [])
        newest = max(int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", headers))
        self.assertIn(f"glibc 2.{newest} or later", (self.root / "README").read_text())

    def test_it_has_the_licences_manuals_and_completions(self):
        licences = ["GPL-3", "readline", "ncurses", "zlib", "yajl", "xxhash", *["libisal"] * USES_ISAL]
        for name in [*COMPLETIONS, "zsh/site-functions/_starhop", "man/man1/starhop.1", "man/man5/starhop.5",
                     "doc/starhop/LICENSE", *(f"doc/starhop/licences/{each}" for each in licences)]:
            self.assertTrue((self.root / "share" / name).is_file(), name)

    def test_the_tarball_runs_through_a_link_and_changes_nothing_in_its_folder(self):
        def state():
            return {path: path.lstat().st_mtime_ns for path in [self.root, *self.root.rglob("*")]}
        before = state()
        (self.home / "link").symlink_to(self.program)
        loaded = self.check_it_works(self.home / "link")
        self.assertEqual([path.startswith(str(self.root)) for path in loaded if "libisal" in path], [True] * USES_ISAL)
        self.assertEqual(state(), before)

    @unittest.skipIf(subprocess.run([*WITHOUT_TERMINFO, "true"], capture_output=True).returncode, "unshare may not mount here")
    def test_it_brings_descriptions_of_terminals(self):
        self.build(generated(500))
        for terminal in ("tmux-256color", "too-new"):
            self.start("Sol", program=[*WITHOUT_TERMINFO, self.program], env=f"TERM={terminal}")
            self.see("starhop +Sol")
        shutil.rmtree(self.root / "share")
        self.start("Sol", program=[*WITHOUT_TERMINFO, self.program])
        self.see("nor xterm-256color", "ended 2")


main()
