# SPDX-License-Identifier: GPL-2.0-or-later
"""The flags and installed headers of the release bd6e0f2 are all still there. Do not edit it."""

import re

from support import ROOT, ProgramTest, which

SHARED = """links positions gains sink demandBits traceTime traceNodes gainChannel gainTime
    rssiPowerDbm encoding random txPowerDbm noiseDbm exponent referenceLossDb bandwidthHz
    spreadingGain powerLevelsDbm channels rateTable singleReception routing method clusters threads
    clustering gap """
FLAGS = {
    "mccr-schedule": SHARED + "slot timeLimit simulate mac batches schedule json csv report export",
    "mccr-traffic": SHARED + "protocol load packetSize round marginDb duration speed pcap json",
    "mccr-paper": "runs out from figures",
    "mccr-benchmark": "only",
}


class Release(ProgramTest):
    def test_every_flag_is_still_there(self):
        for program, flags in FLAGS.items():
            listed = re.findall(r"^  --(\w+)", self.call([which(program), "--help"]).stdout, re.M)
            self.assertEqual(set(flags.split()) - set(listed), set(), program)

    def test_every_header_is_still_installed(self):
        program = (ROOT / "test/mccr-release-2-test-suite.cc").read_text()
        released = re.findall(r'"ns3/(mccr-.*\.h)"', program)
        installed = re.search(r"set\(header_files(.*?)\)", (ROOT / "CMakeLists.txt").read_text(),
                              re.S)[1]
        self.assertEqual(len(released), 27)
        self.assertEqual([name for name in released if f"/{name}" not in installed], [])
