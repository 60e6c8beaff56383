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

    def test_an_output_that_fails_is_an_error_and_the_others_are_written(self):
        for flag in ("--json=out.json", "--help"):
            with open("/dev/full", "w") as full, self.start(flag, stdout=full) as process:
                self.assertIn("standard output could not be written", process.stderr.read())
            self.assertEqual(process.returncode, 1)
        self.assertEqual(self.read_result()["status"], "optimal")
        done = self.run_program("--json=/dev/full", "--csv=out.csv", status=1)
        self.assertIn("/dev/full: cannot write it", done.stderr)
        self.assertEqual(self.list_files(), ["out.csv", "out.json"])

    def test_a_pipe_that_is_closed_does_not_lose_the_result(self):
        reader, writer = os.pipe()
        os.close(reader)
        with self.start("--json=out.json", stdout=writer) as process:
            os.close(writer)
            self.assertEqual(process.stderr.read(), "")
        self.assertEqual(process.returncode, -signal.SIGPIPE)
        self.assertEqual(self.read_result()["status"], "optimal")

    def test_a_signal_during_the_simulation_saves_the_schedule(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            flags = ["--demandBits=1e11", "--simulate=true", "--json=out.json"]
            with self.start(*flags) as process:
                next(line for line in process.stdout if line.startswith("Gap"))
                process.send_signal(number)
                self.assertIn("so the schedule is not confirmed", process.stdout.read())
            self.assertEqual(process.returncode, -number)
            self.assertEqual(self.read_result()["status"], "optimal")
            self.assertNotIn("simulation", self.read_result())
            (self.folder / "out.json").unlink()

    def test_a_flag_that_does_nothing_is_named(self):
        self.write("g.csv", "a,b,-60\n")
        done = self.run_program("--gains=g.csv", "--referenceLossDb=40", "--json=out.json")
        self.assertIn("--referenceLossDb does nothing beside --gains", done.stderr)
        done = self.run_program("--schedule=out.json", "--gainChannel=11")
        self.assertIn("--gainChannel does nothing beside --schedule", done.stderr)
