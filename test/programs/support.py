# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs the module's programs as a user does, in a scratch folder."""

import functools
import json
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@functools.cache
def which(program):
    command = [ROOT / "utils/quickstart", "which", program]
    return subprocess.check_output(command, text=True).strip()


class ProgramTest(unittest.TestCase):
    program = "mccr-schedule"

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, command, status=0, **options):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                              timeout=300, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def run_program(self, *flags, status=0, **options):
        return self.call([which(self.program), *flags], status, **options)

    def get_result(self, *flags, status=0):
        self.run_program(*flags, "--json=out.json", status=status)
        return json.loads((self.folder / "out.json").read_text())

    def write(self, name, text):
        (self.folder / name).write_text(text)
