# SPDX-License-Identifier: GPL-2.0-or-later
"""Whatever goes wrong around mccr-schedule, no result and no input is lost without a word."""

import json
import os
import resource
import signal
import subprocess

from support import ProgramTest, which


class Losses(ProgramTest):
    def start(self, *flags, **options):
        return subprocess.Popen([which(self.program), *flags], cwd=self.folder, text=True,
                                **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options})

    def list_files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def read_result(self):
        return json.loads((self.folder / "out.json").read_text())

    def test_a_limit_on_size_leaves_the_earlier_file_and_no_draft(self):
        self.write("out.json", "earlier")
        done = self.run_program(
            "--json=out.json", status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertIn("out.json: cannot write it: File too large", done.stderr)
        self.assertEqual(self.list_files(), ["out.json"])
        self.assertEqual((self.folder / "out.json").read_text(), "earlier")

    def test_the_file_behind_standard_input_is_not_overwritten(self):
        self.write("p.csv", "id,x,y\na,10,0\nb,0,100\n")
        with open(self.folder / "p.csv") as source:
            done = self.run_program("--positions=-", "--csv=p.csv", stdin=source, status=1)
        self.assertIn("also reads", done.stderr)
        self.assertTrue((self.folder / "p.csv").read_text().startswith("id,x,y"))
