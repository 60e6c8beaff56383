# SPDX-License-Identifier: GPL-2.0-or-later
"""The stages of a solve can be seen, and their tuning varied, without a rebuild."""

import re

from support import ROOT, ProgramTest, which


class Tuning(ProgramTest):
    def test_statistics_are_printed_on_request(self):
        flags = ["--random=12", "--simulate=false"]
        self.assertNotIn("Iterations", self.run_program(*flags).stdout)
        self.assertRegex(self.run_program(*flags, "--statistics").stdout,
                         r"Stage +Time +Iterations +Length +Bound\nbusiest node ")

    def test_the_benchmark_knows_every_member(self):
        header = (ROOT / "model/solver/core/mccr-tuning.h").read_text()
        members = re.findall(r"^    \S+ (\w+)\{", header, re.M)
        self.assertGreater(len(members), 30)
        changes = ",".join(f"{name}=1" for name in members + ["subsets", "last"])
        done = self.call([which("mccr-benchmark"), f"--tune={changes}"], status=1)
        self.assertIn("'last=1' sets neither", done.stderr)

    def test_the_benchmark_refuses_bad_values(self):
        for change, words in [("mostDives=1.5", "whole number"), ("steepness", "NAME=NUMBER"),
                              ("steepness=-1", "above 0"), ("subsets=2", "fraction up to 1")]:
            done = self.call([which("mccr-benchmark"), f"--tune={change}"], status=1)
            self.assertIn(words, done.stderr)
