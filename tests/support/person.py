# SPDX-License-Identifier: GPL-2.0
"""Someone at a terminal, who runs lcdctl setup and answers by the words of the choices."""

import os
import re
import select
import subprocess

from .paths import TOOLS
from .waiting import PATIENCE


class Person:
    def __init__(self, *arguments, **options):
        self.terminal, far_end = os.openpty()
        # A shell ignores SIGINT for what it runs in the background, as tests/run does us.
        command = ["env", "--default-signal=INT", TOOLS / "lcdctl", "setup", *map(str, arguments)]
        self.process = subprocess.Popen(command,
                                        stdin=far_end, stdout=far_end, stderr=far_end, **options)
        os.close(far_end)
        self.said, self.unanswered = "", b""

    def read(self):
        """Returns whether more may come."""
        assert select.select([self.terminal], [], [], 4 * PATIENCE)[0], self.unanswered
        try:
            self.unanswered += os.read(self.terminal, 4096)
        except OSError:
            return False
        return True

    def question(self):
        while not re.search(rb"(y or n|1 to \d+)> $", self.unanswered):
            assert self.read(), self.unanswered.decode()
        return self.unanswered.decode()

    def answer(self, *answers):
        """Each is y, n, or words from one choice."""
        for answer in answers:
            question = self.question()
            if answer not in "yn":
                answer, = re.findall(rf"^  (\d+)  .*{re.escape(answer)}", question, re.M)
            self.said, self.unanswered = self.said + question, b""
            os.write(self.terminal, f"{answer}\n".encode())
        return self

    def finish(self, status=0):
        while self.read():
            assert not self.unanswered.endswith(b"> "), self.unanswered.decode()
        self.said += self.unanswered.decode()
        os.close(self.terminal)
        assert self.process.wait(PATIENCE) == status, self.said
        return self.said
