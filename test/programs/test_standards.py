# SPDX-License-Identifier: GPL-2.0-or-later
"""--rateTable takes the name of a standard."""

from support import ProgramTest

# The largest payload of 802.11a, over its frame, two SIFS and an acknowledgement.
FASTEST_RATE = 2296 * 8 / 444e-6


class NamedRates(ProgramTest):
    def solve_near_pair(self, *flags):
        self.write("pair.csv", "tx,rx,tx_x,tx_y,rx_x,rx_y,demand_bits\na,b,0,0,10,0,1e6\n")
        return self.get_result("--links=pair.csv", "--rateTable=802.11a", *flags)

    def test_80211a_at_a_high_snr_has_the_rate_of_its_timing(self):
        [transmission] = self.solve_near_pair()["transmissions"]
        self.assertAlmostEqual(transmission["rate_bps"] / FASTEST_RATE, 1, places=9)

    def test_a_lower_frame_error_rate_raises_the_threshold(self):
        usual, strict = (self.solve_near_pair(*flags)["radio"]["rateTable"][-1]
                         for flags in ([], ["--frameErrorRate=1e-5"]))
        self.assertGreater(strict["sinr_db"], usual["sinr_db"])
        self.assertEqual(strict["rate_bps"], usual["rate_bps"])

    def test_a_file_of_that_name_wins(self):
        self.write("802.11a", "sinr_db,rate_bps\n3,1000000\n")
        self.assertEqual(self.solve_near_pair()["radio"]["rateTable"],
                         [{"sinr_db": 3, "rate_bps": 1e6}])

    def test_an_unknown_name_is_refused_with_the_known_ones(self):
        done = self.run_program("--rateTable=802.11x", status=1)
        self.assertRegex(done.stderr, r"no rates for '802\.11x'.*802\.11a,.*802\.15\.4")

    def test_a_frame_error_rate_needs_a_standard(self):
        self.write("rates.csv", "sinr_db,rate_bps\n3,1000000\n")
        for flags in ([], ["--rateTable=rates.csv"]):
            done = self.run_program("--frameErrorRate=0.01", *flags, status=1)
            self.assertIn("--frameErrorRate needs a standard's name", done.stderr)
