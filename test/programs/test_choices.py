# SPDX-License-Identifier: GPL-2.0-or-later
"""Power levels, channels and whole slots from the outside."""

import csv
import json
import math
import sys

from support import ROOT, ProgramTest, which

# Two links of 100 m that cross, so that each is as loud at the other's receiver as at its own.
CROSS = "tx,rx,tx_x,tx_y,rx_x,rx_y\na,b,-50,50,50,50\nc,d,50,-50,-50,-50\n"
ALONE = 1e6 * math.log2(1 + 1e13 / 100**4)
CHECK = [sys.executable, ROOT / "doc/check_prices.py", "out.json"]
SAMPLE = ROOT / "test/data/result-v2-choices.json"


class Choices(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("cross.csv", CROSS)

    def test_two_channels_let_both_links_send_as_if_alone(self):
        result = self.get_result("--links=cross.csv", "--channels=2", "--csv=out.csv")
        self.assertEqual(result["version"], 2)
        self.assertAlmostEqual(result["length_s"] * ALONE / 1e6, 1)
        self.assertAlmostEqual(result["simulation"]["finish_s"] * ALONE / 1e6, 1, 5)
        with open(self.folder / "out.csv") as file:
            self.assertEqual({row["channel"] for row in csv.DictReader(file)}, {"0", "1"})
        self.call(CHECK)
        result["lower_bound_s"] *= 1.01
        self.write("out.json", json.dumps(result))
        self.call(CHECK, status=1)

    def test_a_slot_rounds_each_link_up(self):
        result = self.get_result("--links=cross.csv", "--channels=2", "--slot=0.025")
        self.assertAlmostEqual(result["length_s"], 0.025 * math.ceil(1e6 / ALONE / 0.025))
        self.assertEqual(result["status"], "optimal")

    def test_levels_pay_where_a_near_sender_drowns_a_far_one(self):
        self.write("pairs.csv", "tx,rx,tx_x,tx_y,rx_x,rx_y\na,b,0,0,5,0\nc,d,400,0,100,0\n")
        self.write("rate.csv", "sinr_db,rate_bps\n10,1e6\n")
        flags = ["--links=pairs.csv", "--rateTable=rate.csv"]
        self.assertAlmostEqual(self.get_result(*flags)["length_s"], 2)
        result = self.get_result(*flags, "--powerLevelsDbm=-10, 30")
        self.assertAlmostEqual(result["simulation"]["finish_s"], 1, 5)
        self.assertEqual({(t["link"], t["power_dbm"]) for t in result["transmissions"]},
                         {(0, -10), (1, 30)})
        # At one power the same schedule fails, in the check and on the air.
        self.write("saved.json", json.dumps(result))
        drowned = self.get_result("--schedule=saved.json", "--txPowerDbm=30", status=2)
        self.assertEqual(drowned["status"], "infeasible")
        self.assertGreater(drowned["simulation"]["lost_frames"], 0)

        self.get_result("--links=pairs.csv", "--powerLevelsDbm=-10,30", "--gap=1e-7")
        self.call(CHECK)

    def test_a_result_with_all_four_choices_replays_to_the_same_finish(self):
        self.write("line.csv", "name,x,y\n" + "".join(f"n{i},{1000 * i},0\n" for i in range(5)))
        self.write("rate.csv", "sinr_db,rate_bps\n5,250000\n")
        for mac in ("ideal", "framed"):
            with self.subTest(mac):
                saved = self.get_result(
                    "--positions=line.csv", "--sink=n0", "--rateTable=rate.csv", f"--mac={mac}",
                    "--singleReception", "--demandBits=2500", "--routing=optimal", "--slot=0.01",
                    "--channels=2", "--powerLevelsDbm=30,27", "--export=cells.csv")
                # The sink's neighbour sends four packets and receives three.
                self.assertAlmostEqual(saved["length_s"], 0.07)
                self.assertEqual((self.folder / "cells.csv").read_text().count(",tx,"), 10)
                self.assertGreaterEqual(min(saved["simulation"]["delivered_bits"]), 2500)
                self.write("saved.json", json.dumps(saved))
                again = self.get_result("--schedule=saved.json")
                del saved["command"], again["command"]
                self.assertEqual(again, saved)

    def test_the_sample_keeps_its_bound_and_its_stages_until_the_radio_changes(self):
        saved, again = json.loads(SAMPLE.read_text()), self.get_result(f"--schedule={SAMPLE}")
        for key in ("transmissions", "lower_bound_s", "status", "stages"):
            self.assertEqual(again[key], saved[key])
        wider = self.get_result(f"--schedule={SAMPLE}", "--channels=3")
        self.assertNotIn("stages", wider)
        self.assertEqual(wider["transmissions"], saved["transmissions"])

    def test_bad_choices_are_refused(self):
        for flags, message in [
            (["--powerLevelsDbm=10,,0"], "--powerLevelsDbm must be numbers"),
            (["--powerLevelsDbm=10;0"], "with commas between them, not '10;0'"),
            (["--powerLevelsDbm=" + ",".join(map(str, range(65)))], "at most 64 levels"),
            (["--channels=0"], "--channels must be a whole number from 1 to 256"),
            (["--slot=10ms"], "--slot must be a number"),
            (["--slot=1e-9", "--demandBits=1e9"], "is too short"),
            (["--slot=1", "--routing=shortest", "--batches=2"], "--batches must be 1 with a slot"),
            ([f"--schedule={SAMPLE}", "--channels=1"], "channel is 1, but the radio's channels"),
            ([f"--schedule={SAMPLE}", "--powerLevelsDbm=1,2"], "is not among the radio's"),
        ]:
            with self.subTest(flags):
                self.assertIn(message, self.run_program(*flags, status=1).stderr)

    def test_ip_traffic_uses_the_channels_and_the_levels(self):
        self.write("pairs.csv", "tx,rx,tx_x,tx_y,rx_x,rx_y\na,b,0,0,5,0\nc,d,400,0,100,0\n")
        self.write("rate.csv", "sinr_db,rate_bps\n10,1e6\n")
        for choice in ("--channels=2", "--powerLevelsDbm=30,-10"):
            with self.subTest(choice):
                self.call([which("mccr-traffic"), "--links=pairs.csv", "--rateTable=rate.csv",
                           choice, "--load=1.2", "--json=traffic.json"])
                traffic = json.loads((self.folder / "traffic.json").read_text())
                self.assertAlmostEqual(traffic["reference_s"], 1)
                self.assertEqual(traffic["lost_frames"], 0)
                # One link at a time cannot pass 1 Mbit/s.
                self.assertGreater(traffic["goodput_bps"], 1.7e6)


class Latency(ProgramTest):
    # One packet crosses four hops. With two channels, every other hop sends at once.
    FLAGS = ["--positions=nodes.csv", "--links=flow.csv", "--rateTable=rate.csv", "--slot=0.01",
             "--channels=2", "--routing=shortest"]

    def setUp(self):
        super().setUp()
        self.write("nodes.csv", "name,x,y\n" + "".join(f"n{i},{i}000,0\n" for i in range(5)))
        self.write("flow.csv", "tx,rx,demand_bits\nn4,n0,2500\n")
        self.write("rate.csv", "sinr_db,rate_bps\n9,250000\n")

    def test_a_repeating_frame_is_shorter_than_the_latency(self):
        result = self.get_result(*self.FLAGS)
        self.assertAlmostEqual(result["length_s"], 0.02)
        self.assertAlmostEqual(result["flows"][0]["latency_s"], 0.04)
        self.assertAlmostEqual(result["simulation"]["finish_s"], 0.04, 4)
        self.write("saved.json", json.dumps(result))
        again = self.get_result("--schedule=saved.json")
        self.assertEqual(again["flows"], result["flows"])
        late = self.run_program("--schedule=saved.json", "--oneFrame", status=2)
        self.assertIn("flow 0 does not arrive within one frame of 20 ms", late.stdout + late.stderr)

    def test_one_frame_is_proved_printed_and_saved(self):
        printed = self.run_program(*self.FLAGS, "--oneFrame", "--json=saved.json").stdout
        self.assertIn("40 ms until the last bit arrives  (within one frame)", printed)
        result = self.get_result("--schedule=saved.json")
        self.assertEqual((result["version"], result["radio"]["oneFrame"]), (3, True))
        self.assertAlmostEqual(result["lower_bound_s"], 0.04)
        self.assertEqual(result["status"], "optimal")

    def test_an_export_warns_of_a_cell_that_two_flows_share(self):
        for bits, warns in ((1250, True), (2500, False)):
            self.write("flow.csv", f"tx,rx,demand_bits\nn2,n0,{bits}\nn1,n0,{bits}\n")
            done = self.run_program(*self.FLAGS, "--export=cells.csv")
            self.assertEqual("than the 2 flows that it sends there" in done.stderr, warns)

    def test_a_rule_that_cuts_a_route_is_named(self):
        refused = self.run_program(*self.FLAGS, "--ackSinrDb=50", status=1)
        self.assertIn("a hop must also meet --ackSinrDb", refused.stderr)
        self.run_program(*self.FLAGS, "--json=saved.json")
        refused = self.run_program("--schedule=saved.json", "--ackSinrDb=50", status=1)
        self.assertIn("For routes without this hop, solve again", refused.stderr)

    def test_one_frame_needs_a_slot_and_routes(self):
        for flag in ("--slot=0.01", "--routing=shortest"):
            refused = self.run_program(*set(self.FLAGS) - {flag}, "--oneFrame", status=1)
            self.assertIn("--oneFrame needs a --slot, and shortest or optimal --routing",
                          refused.stderr)


class Acknowledgements(ProgramTest):
    # Each data signal is 20 dB above the other. Node a hears d's answer only 5 dB under b's.
    GAINS = ("tx,rx,gain_db\na,b,-90\nb,a,-90\nc,d,-90\nd,c,-90\n"
             "a,d,-110\nc,b,-110\nd,a,-95\nb,c,-120\n")

    def test_a_schedule_that_ignores_them_loses_frames(self):
        self.write("gains.csv", self.GAINS)
        self.write("links.csv", "tx,rx\na,b\nc,d\n")
        self.write("rates.csv", "sinr_db,rate_bps\n10,1e6\n")
        network = "--gains=gains.csv", "--links=links.csv", "--rateTable=rates.csv"
        self.write("blind.json", json.dumps(self.get_result(*network)))
        self.get_result("--schedule=blind.json", "--ackSinrDb=4.9")
        replayed = self.get_result("--schedule=blind.json", "--ackSinrDb=10", status=2)
        self.assertEqual(2 * replayed["simulation"]["lost_frames"],
                         replayed["simulation"]["sent_frames"])
        self.assertEqual(replayed["simulation"]["losses"],
                         {"ack-lost": replayed["simulation"]["lost_frames"]})
        planned = self.get_result(*network, "--ackSinrDb=10")
        self.assertEqual(planned["simulation"]["lost_frames"], 0)
        self.assertAlmostEqual(planned["simulation"]["finish_s"], 2, 5)
