# SPDX-License-Identifier: GPL-2.0-or-later
"""mccr-paper, whole and split over GNU parallel."""

from xml.etree import ElementTree

from support import ProgramTest, which


class Paper(ProgramTest):
    program = "mccr-paper"

    def test_a_split_run_gives_the_rows_and_tables_of_a_whole_one(self):
        whole = self.run_program("--runs=4", "--out=whole").stdout
        self.assertIn("TDMA is optimal in 8 of 8", whole)
        # The login ":" is this machine, without ssh.
        joined = self.call(["parallel", "--will-cite", "--keep-order", "--quote", "--sshlogin", ":",
                            which(self.program), "--RngRun={}", "--runs=2", "--out=-",
                            ":::", "1", "3"]).stdout
        rows = (self.folder / "whole/rows.csv").read_text().splitlines()
        self.assertEqual(list(dict.fromkeys(joined.splitlines())), rows)

        self.write("joined.csv", joined)
        split = self.run_program("--from=joined.csv", "--out=split").stdout
        self.assertEqual(split.replace("split/", "whole/"), whole)
        figures = list((self.folder / "split").glob("*.svg"))
        self.assertEqual(len(figures), 5)
        for figure in figures:
            self.assertIn("links", "".join(ElementTree.parse(figure).getroot().itertext()))
        self.write("twice.csv", joined + joined)
        self.assertIn("twice", self.run_program("--from=twice.csv", status=1).stderr)
