# SPDX-License-Identifier: GPL-2.0-or-later
"""mccr-schedule from the outside: flags, exit statuses, files and signals."""

import json
import math
import os
import pty
import resource
import signal
import subprocess
import sys

from support import ROOT, ProgramTest, which


class Schedule(ProgramTest):
    def test_the_built_in_network_beats_tdma_and_is_confirmed(self):
        result = self.get_result()
        self.assertLess(2 * result["length_s"], result["tdma_s"])
        self.assertEqual(result["status"], "optimal")
        self.assertEqual(result["simulation"]["delivered_bits"], [1e6] * 24)

    def test_the_readme_shows_the_example_as_it_is(self):
        example = (ROOT / "examples/mccr-first.cc").read_text()
        self.assertIn(example[example.index("#include"):], (ROOT / "README.md").read_text())

    def test_the_radio_flags_give_the_closed_form(self):
        self.write("a b.csv", "id,x,y\n1,30,40\n")
        result = self.get_result(
            "--positions=a b.csv", "--sink=0,0", "--txPowerDbm=3", "--noiseDbm=-90", "--simulate",
            "--exponent=3", "--referenceLossDb=40", "--bandwidthHz=2e9", "--spreadingGain=5",
            "--demandBits=7")
        expected = 7 / (2e9 * math.log2(1 + 5 * 10**5.3 / 50**3))
        self.assertAlmostEqual(result["length_s"] / expected, 1, 12)
        self.assertAlmostEqual(result["simulation"]["finish_s"] / expected, 1, 4)

    def test_bad_input_exits_with_1_and_keeps_the_earlier_output(self):
        self.write("out.json", "earlier")
        self.write("far.csv", "id,x,y\nnear,1,1\nfar,1e6,0\n")
        self.write("rates.csv", "sinr_db,rate_bps\n0,1e6\n")
        for flags, message in [
            (["--links=none.csv"], "none.csv: cannot read it"),
            (["--positions=far.csv", "--sink=0,0", "--rateTable=rates.csv"],
             "far.csv:3: 'far' to 'sink': link 1 has no rate even alone"),
            (["--gap=1,5"], "--gap must be a number"),
            (["--clusters=0"], "--clusters must be a whole number"),
            (["--RngRun=abc"], "--RngRun cannot be 'abc'"),
            (["--RngSeed=0", "--random=3"], "--RngSeed must be a whole number from 1"),
            (["--RngSeed=4294944443", "--random=3"], "--RngSeed must be a whole number from 1"),
            (["--ns3::MccrMac::Guard=3parsecs"], "Guard cannot be '3parsecs'"),
            (["--linkGains=far.csv", "--routing=optimal"], "gains between all nodes"),
            (["--mac=wifi"], "one of ideal, framed"),
            (["far.csv"], "is not a flag"),
            (["--random=3", "--positions=far.csv"], "cannot be used together"),
            (["--report=none/r.html", "--links=none.csv"], "none/r.html: cannot write it"),
            (["--positions=far.csv", "--csv=far.csv"], "also reads"),
        ]:
            with self.subTest(flags):
                done = self.run_program(*flags, "--json=out.json", status=1)
                self.assertIn(message, done.stderr)
                self.assertEqual((self.folder / "out.json").read_text(), "earlier")
        self.assertEqual(len(list(self.folder.iterdir())), 3)

    def test_a_huge_file_is_refused_under_a_memory_cap(self):
        with open(self.folder / "huge.csv", "wb") as file:
            file.truncate(2**32)
        done = self.run_program(
            "--links=huge.csv", status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**28, 2**28)))
        self.assertIn("larger than the limit of 256 MiB", done.stderr)

    def test_a_saved_result_replays_to_the_same_finish(self):
        self.run_program("--mac=framed", "--method=mccr", "--clusters=3", "--json=saved.json")
        saved = json.loads((self.folder / "saved.json").read_text())
        again = self.get_result("--schedule=saved.json")
        del saved["command"], again["command"]
        self.assertEqual(again, saved)
        old = ROOT / "test/data/result-v1.json"
        self.assertEqual(self.get_result(f"--schedule={old}")["simulation"]["lost_frames"], 0)

    def test_what_if_and_edits_are_checked_and_lose_the_bound(self):
        self.run_program("--json=saved.json")
        saved = json.loads((self.folder / "saved.json").read_text())
        weaker = self.get_result("--schedule=saved.json", "--txPowerDbm=29", status=2)
        self.assertEqual(weaker["status"], "infeasible")
        self.assertGreater(weaker["simulation"]["lost_frames"], 0)
        stronger = self.get_result("--schedule=saved.json", "--txPowerDbm=40")
        self.assertLess(stronger["lower_bound_s"], saved["lower_bound_s"] / 2)
        saved["transmissions"].append(dict(saved["transmissions"][0]))
        self.write("edited.json", json.dumps(saved))
        done = self.run_program("--schedule=edited.json", "--simulate=false", status=2)
        self.assertRegex(done.stdout, r"link \d+ at 0 s: its sender is already sending")
        self.assertNotIn("lists no more", done.stdout)
        for transmission in saved["transmissions"]:
            transmission["start_s"] = 0
        self.write("edited.json", json.dumps(saved))
        done = self.run_program("--schedule=edited.json", "--simulate=false", status=2)
        self.assertIn("The check lists no more than these", done.stdout)

    def test_a_stretched_schedule_is_no_longer_optimal(self):
        self.run_program("--method=mccr", "--json=saved.json")
        saved = json.loads((self.folder / "saved.json").read_text())
        self.assertEqual(saved["status"], "optimal")
        for transmission in saved["transmissions"]:
            transmission["start_s"] *= 3
            transmission["duration_s"] *= 3
        saved["length_s"] = max(t["start_s"] + t["duration_s"] for t in saved["transmissions"])
        self.write("edited.json", json.dumps(saved))
        done = self.run_program("--schedule=edited.json", "--json=out.json", "--report=out.html")
        self.assertIn("200%  (feasible;", done.stdout)
        self.assertIn('"feasible"', (self.folder / "out.html").read_text())
        result = json.loads((self.folder / "out.json").read_text())
        self.assertEqual(result["status"], "feasible")
        self.assertNotIn("mccr", result)

    def test_a_saved_result_keeps_the_gap_that_it_was_solved_to(self):
        saved = self.get_result("--gap=0.2")
        self.assertGreater(saved["length_s"], 1.01 * saved["lower_bound_s"])
        del saved["gap"]
        self.write("saved.json", json.dumps(saved))
        again = self.get_result("--schedule=saved.json")
        self.assertEqual((again["status"], again["gap"]), ("optimal", 0.2))
        stricter = self.get_result("--schedule=saved.json", "--gap=0.01")
        self.assertEqual(stricter["status"], "feasible")

    def test_the_manuals_script_confirms_the_certificate(self):
        result = self.get_result("--random=10", "--txPowerDbm=-10")
        check = [sys.executable, ROOT / "doc/check_prices.py", "out.json"]
        self.call(check)
        result["lower_bound_s"] *= 1.01
        self.write("out.json", json.dumps(result))
        self.call(check, status=1)

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(self):
        terminal, its_end = pty.openpty()
        flags = ["--random=3000", "--spreadingGain=64", "--gap=0", "--timeLimit=1e6",
                 "--simulate=false", "--json=out.json"]
        with subprocess.Popen([which(self.program), *flags], cwd=self.folder, stderr=its_end,
                              stdout=subprocess.DEVNULL) as process:
            os.close(its_end)
            self.assertRegex(os.read(terminal, 1000), b"length .* bound .* gap")
            process.send_signal(signal.SIGINT)
        os.close(terminal)
        self.assertEqual(process.returncode, 0)
        result = json.loads((self.folder / "out.json").read_text())
        self.assertEqual((result["status"], result["stop_reason"]), ("time-limit", "interrupted"))
        self.assertNotIn("repeat_work_limit", result)
        self.assertLess(result["lower_bound_s"], result["length_s"])

    def test_a_result_names_the_work_limit_that_repeats_it(self):
        network = ["--spreadingGain=64", "--simulate=false"]
        for flags, limit, reason in ((["--random=20"], [], "gap-met"),
                                     (["--random=300"], ["--workLimit=1e6"], "work-limit")):
            first = self.get_result(*network, *flags, *limit, "--threads=1")
            again = self.get_result(*network, *flags, "--threads=2",
                                    f"--workLimit={first['repeat_work_limit']}")
            self.assertEqual(first["stop_reason"], reason)
            for result in (first, again):
                del result["command"], result["solve_s"]
            self.assertEqual(first, again)

    def test_a_scripts_result_is_replayed_with_its_bound(self):
        self.call([which("mccr-report"), "--prefix=road"])
        saved = json.loads((self.folder / "road.json").read_text())
        again = self.get_result("--schedule=road.json", "--export=cells.csv")
        for key in ("status", "length_s", "lower_bound_s", "nodes"):
            self.assertEqual(again[key], saved[key])
        self.assertEqual(again["simulation"]["finish_s"], saved["simulation"]["finish_s"])
        self.assertLess(1.5 * saved["length_s"], saved["tdma_s"])
        self.assertEqual((self.folder / "cells.csv").read_text(),
                         (self.folder / "road-cells.csv").read_text())
