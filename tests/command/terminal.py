"""Runs starhop in a real terminal, which is tmux, and reads its screen."""
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
import unittest

from harness import SANITIZED, STARHOP, Case


@unittest.skipUnless(shutil.which("tmux"), "tmux is not installed")
class TerminalCase(Case):
    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", str(self.home / "tmux"), *map(str, arguments)],
                              env={**self.env, "SHELL": "/bin/sh"}, cwd=self.home, capture_output=True, text=True).stdout

    def start(self, *arguments, size=(80, 24), env="", program=(STARHOP,)):
        """Runs starhop in a new session. Its pid and the terminal's modes before and after go to files in the home folder."""
        command = shlex.join(["sh", "-c", 'echo $$ >pid; exec "$@"', "sh", *map(str, [*program, *arguments])])
        old = self.tmux("display", "-p", "#{session_id}").strip()
        self.stop()
        self.tmux("new", "-d", "-x", size[0], "-y", size[1],
                  f'stty -g >before; TERM=screen-256color {env} {command}; status=$?; stty -g >after; echo "ended $status"; exec cat')
        if old:
            self.tmux("kill-session", "-t", old)

    def setUp(self):
        super().setUp()
        self.addCleanup(self.tmux, "kill-server")
        self.addCleanup(self.stop)

    def stop(self):
        """Ends the last starhop, if it still runs, and checks that it left cleanly."""
        if (self.home / "pid").exists() and self.running():
            self.signal(signal.SIGTERM)
            self.see("ended 0")
        (self.home / "pid").unlink(missing_ok=True)

    def keys(self, *keys):
        for key in keys:
            self.tmux("send-keys", "--", key)

    def until(self, condition, what):
        deadline = time.monotonic() + (240 if SANITIZED else 60)  # a sanitizer slows a build twentyfold
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"no {what} in:\n{self.tmux('capture-pane', '-p')}")
            time.sleep(0.02)

    def see(self, *patterns):
        """Waits until the screen matches every pattern, and returns it."""
        def shown():
            self.screen = self.tmux("capture-pane", "-p")
            return all(re.search(pattern, self.screen) for pattern in patterns)
        self.until(shown, patterns)
        return self.screen

    def running(self):
        return os.path.exists(f"/proc/{(self.home / 'pid').read_text().strip()}/exe")

    def signal(self, number):
        os.kill(int((self.home / "pid").read_text()), number)

    def check_restored(self, status=0):
        self.see(f"ended {status}")
        self.assertEqual((self.home / "before").read_text(), (self.home / "after").read_text())
        modes = "alternate #{alternate_on}, cursor #{cursor_flag}, mouse #{mouse_any_flag}, keypad #{keypad_cursor_flag}"
        self.assertEqual(self.tmux("display", "-p", modes), "alternate 0, cursor 1, mouse 0, keypad 0\n")

    def click(self, button, x, y):
        """Sends what xterm would: ESC [ M, then the button, the column and the row, each plus 32."""
        self.tmux("send-keys", "-H", "1b", "5b", "4d", *(f"{32 + value:x}" for value in (button, x + 1, y + 1)))
