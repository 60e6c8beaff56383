# SPDX-License-Identifier: GPL-2.0-or-later
"""mccr-traffic on the built-in network."""

from support import ProgramTest


class Traffic(ProgramTest):
    program = "mccr-traffic"

    def test_a_load_beyond_tdma_is_delivered_and_wireshark_decodes_it(self):
        for protocol in ("udp", "tcp"):
            with self.subTest(protocol):
                result = self.get_result("--load=0.7", "--duration=5", f"--protocol={protocol}",
                                         "--pcap=trace")
                self.assertAlmostEqual(8 * result["sent_bytes"] * result["reference_s"] / 5 / 24e6,
                                       0.7, delta=0.02)
                self.assertEqual(result["received_bytes"], result["sent_bytes"])
                self.assertEqual(result["lost_frames"], 0)
                fields = ["-T", "fields", "-e", "frame.protocols", "-e", "_ws.malformed"]
                packets = self.call(["tshark", "-n", "-r", "trace-0-0.pcap", *fields]).stdout
                self.assertGreaterEqual(packets.count("\n"), result["sent_bytes"] / 1472)
                self.assertEqual(packets.count(f"ip:{protocol}"), packets.count("\n"))
                self.assertNotIn("malformed", packets.lower())

    def test_overload_gets_most_of_the_fluid_capacity(self):
        result = self.get_result("--load=1.2")
        self.assertGreater(result["goodput_bps"], 0.85 * 24e6 / result["reference_s"])
        tdma = self.get_result("--load=1.2", "--method=tdma")
        self.assertGreater(result["goodput_bps"], 2 * tdma["goodput_bps"])

    def test_a_seed_gives_one_run(self):
        flags = ["--speed=10", "--duration=3"]
        first = self.get_result(*flags)
        self.assertEqual(self.get_result(*flags), first)
        self.assertNotEqual(self.get_result(*flags, "--RngRun=2"), first)
