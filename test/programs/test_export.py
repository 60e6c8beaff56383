# SPDX-License-Identifier: GPL-2.0-or-later
"""--export: TSCH cells, and files for TSCH-Sim and EMANE."""

import csv
import json
import re
import shutil
import unittest
from xml.etree import ElementTree

from support import ROOT, ProgramTest

ODD = '=é---><!--"&\uffff'
SLOT = 0.01
MOCK = ROOT / "test/programs/tsch-sim-mock.js"


def make_result(**radio):
    """a sends to s twice, while far away c sends to ODD on the other channel. One node rests."""
    nodes = [("s", 0, 0), ("a", 100, 0), (ODD, 0, 5000), ("c", 100, 5000), ("resting", 50, 50)]
    sendings = [(0, 0, 2, 250000, 0, 0), (1, 1, 1, 1000.75, -1e-7, 1), (0, 3, 1, 500000, 0, 1)]
    return {
        "format": "mccr-result", "version": 2,
        "radio": {"powerLevelsDbm": [0, -1e-7], "channels": 2, "slot": SLOT, **radio},
        "nodes": [{"name": name, "x": x, "y": y} for name, x, y in nodes],
        "links": [{"tx": "a", "rx": "s", "demand_bits": 10000},
                  {"tx": "c", "rx": ODD, "demand_bits": 10}],
        "transmissions": [
            {"link": link, "start_s": first * SLOT, "duration_s": count * SLOT, "rate_bps": rate,
             "power_dbm": dbm, "channel": channel}
            for link, first, count, rate, dbm, channel in sendings]}


def make_pairs(places, sendings, **radio):
    """Node 2i sends to node 2i + 1, on a line. A sending is a link, a slot and a channel."""
    return {
        "format": "mccr-result", "version": 2,
        "radio": {"slot": SLOT, "channels": 16, "exponent": 2, "txPowerDbm": 0, **radio},
        "nodes": [{"name": f"n{i}", "x": x, "y": 0} for i, x in enumerate(places)],
        "links": [{"tx": f"n{i}", "rx": f"n{i + 1}", "demand_bits": 8}
                  for i in range(0, len(places), 2)],
        "transmissions": [{"link": link, "start_s": slot * SLOT, "duration_s": SLOT,
                           "rate_bps": 8000, "channel": channel}
                          for link, slot, channel in sendings]}


def make_crowd(*channels):
    """One link on each of these channels, all in one slot."""
    return make_pairs(range(0, 20 * len(channels), 10), [(i, 0, c) for i, c in enumerate(channels)])


class ExportTest(ProgramTest):
    def export(self, result, name, *flags, status=0):
        self.write("saved.json", json.dumps(result))
        return self.run_program("--schedule=saved.json", "--simulate=false", f"--export={name}",
                                *flags, status=status).stderr

    def read_cells(self):
        with open(self.folder / "cells.csv", encoding="utf-8") as file:
            return list(csv.reader(file))

    def read_slots(self):
        """By NEM id and slot, each of which may be defined only once."""
        slots = {}
        for slot in ElementTree.parse(self.folder / "emane.xml").iterfind("multiframe/frame/slot"):
            ends = [int(index) for index in slot.get("index").split(":")]
            (role,) = slot
            for index in range(ends[0], ends[-1] + 1):
                self.assertNotIn((int(slot.get("nodes")), index), slots)
                slots[int(slot.get("nodes")), index] = (role.tag, *role.attrib.values())
        return slots


class Export(ExportTest):
    def test_each_end_of_a_transmission_has_a_cell_in_each_of_its_slots(self):
        self.assertNotIn("warning", self.export(make_result(), "cells.csv"))
        self.assertEqual(self.read_cells(), [
            ["node", "slot", "channel_offset", "direction", "neighbour", "power_dbm", "rate_bps"],
            ["s", "0", "0", "rx", "a", "0", "250000"],
            ["s", "1", "0", "rx", "a", "0", "250000"],
            ["s", "3", "1", "rx", "a", "0", "5e+05"],
            ["a", "0", "0", "tx", "s", "0", "250000"],
            ["a", "1", "0", "tx", "s", "0", "250000"],
            ["a", "3", "1", "tx", "s", "0", "5e+05"],
            ["'" + ODD, "1", "1", "rx", "c", "-1e-07", "1000.75"],
            ["c", "1", "1", "tx", "'" + ODD, "-1e-07", "1000.75"]])

    def test_emane_gets_whole_numbers_the_phys_frequencies_and_the_names(self):
        self.export(make_result(spreadingGain=2), "emane.xml", "--ns3::MccrPhy::Frequency=2405e6",
                    "--ns3::MccrPhy::ChannelSpacing=5e6")
        root = ElementTree.parse(self.folder / "emane.xml").getroot()
        # The slow link's 10 bits are 2 bytes, which take 16 ms. Light needs 17 us for 5 km.
        self.assertEqual(root.find("structure").attrib, {
            "frames": "1", "slots": "4", "slotduration": "16020", "slotoverhead": "20",
            "bandwidth": "2000000"})
        low, high = "2405000000", "2410000000"
        self.assertEqual(root.find("multiframe").attrib, {"frequency": low, "class": "0"})
        self.assertEqual(self.read_slots(), {
            (1, 0): ("rx", low), (1, 1): ("rx", low), (1, 3): ("rx", high),
            (2, 0): ("tx", low, "0", "250000", "1"), (2, 1): ("tx", low, "0", "250000", "1"),
            (2, 3): ("tx", high, "0", "500000", "1"),
            (3, 1): ("rx", high), (4, 1): ("tx", high, "-0.0000001", "1000", "3"),
            (5, 0): ("rx",)})
        names = re.search(r"JSON:(.*?)-->", (self.folder / "emane.xml").read_text(), re.DOTALL)
        self.assertEqual(json.loads(names[1]), {"s": 1, "a": 2, ODD: 3, "c": 4, "resting": 5})

    def test_two_receptions_at_once_are_a_warning_for_tsch_and_refused_for_emane(self):
        result = make_result()
        result["links"].append({"tx": "resting", "rx": "s", "demand_bits": 1})
        result["transmissions"].append(
            {"link": 2, "start_s": SLOT, "duration_s": 2 * SLOT, "rate_bps": 100})
        self.assertRegex(self.export(result, "cells.csv"), "'s' receives from several.*singleRec")
        self.assertRegex(self.export(result, "emane.xml", status=1),
                         "'s' receives from several.*--lockDbm=-100 .* a --rateTable")
        self.assertEqual([row[4] for row in self.read_cells() if row[:2] == ["s", "1"]],
                         ["a", "resting"])

    def test_what_cannot_be_exported_is_refused_before_solving(self):
        for flags, message in [
            (["--export=cells.csv"], "cells.csv: cannot export: .*whole slots; give --slot"),
            (["--export=cells.txt", "--slot=1"], r"must end in \.csv .* or in \.xml"),
            (["--export=emane.XML", "--slot=0.0100005"], "whole microseconds, and 0.0100005 s"),
            (["--export=emane.xml", "--slot=1e-7"], "whole microseconds"),
            (["--export=emane.xml", "--slot=1", "--random=65534"], "ids for 65534 nodes"),
            (["--export=emane.xml", "--slot=1.000001"], "at most 1 s in a slot"),
            (["--export=emane.xml", "--slot=1", "--txPowerDbm=-60"], "is under the noise"),
            (["--export=emane.xml", "--slot=1", "--hoppingSequence=11"], "EMANE does not hop"),
            (["--export=cells.csv", "--slot=1", "--hoppingSequence=1.5"], "channels, not 1.5"),
            (["--export=cells.csv", "--slot=1", "--hoppingSequence=1,2,1,2", "--channels=3"],
             "only 2 of the 3 channels apart; give --channels=2"),
            (["--export=a.xml", "--positions=a-pcr.xml", "--slot=1"], "also reads or writes"),
            (["--export=a.json", "--csv=a-script.js", "--slot=1"], "also reads or writes"),
            (["--export=none/cells.csv", "--slot=1"], "cannot write it"),
            (["--export=cells.csv", "--csv=cells.csv", "--slot=1"], "also reads or writes"),
        ]:
            with self.subTest(flags):
                done = self.run_program(*flags, status=1)
                self.assertRegex(done.stderr, message)
                self.assertEqual((done.stdout, list(self.folder.iterdir())), ("", []))

    def test_a_schedule_that_fails_or_does_not_fit_leaves_the_earlier_file(self):
        too_fast, too_long, too_slow = make_result(), make_result(), make_result()
        too_fast["transmissions"][0]["rate_bps"] = 1e9
        too_long["transmissions"][2]["start_s"] = 65535 * SLOT
        too_slow["transmissions"][1]["rate_bps"] = 0.5
        too_slow["links"][1]["demand_bits"] = 0.005
        for result, status, message in [(too_fast, 2, "fails its check"),
                                        (too_long, 1, "has 65536 slots"),
                                        (too_slow, 1, "rates from 1 to 1e18 bit/s, not 0.5")]:
            with self.subTest(message):
                self.write("emane.xml", "earlier")
                self.write("out.json", "")
                self.assertIn(message,
                              self.export(result, "emane.xml", "--json=out.json", status=status))
                self.assertEqual((self.folder / "emane.xml").read_text(), "earlier")
                self.assertFalse((self.folder / "emane-pcr.xml").exists())
                self.assertIn("transmissions", (self.folder / "out.json").read_text())


class Tsch(ExportTest):
    def test_offsets_never_meet_on_a_channel(self):
        for sequence, fit in [([15, 25, 26, 20], 4), ([11, 11, 12, 12], 2), ([11, 11, 12], 1),
                              ([11, 12, 13, 11, 12, 13], 3), ([11, 11, 12, 12, 13, 13], 3)]:
            with self.subTest(sequence):
                flag = "--hoppingSequence=" + ",".join(map(str, sequence))
                self.export(make_crowd(*range(0, 4 * fit, 4)), "cells.csv", flag)
                offsets = [int(row[2]) for row in self.read_cells() if row[3] == "tx"]
                self.assertEqual([int(row[2]) for row in self.read_cells() if row[3] == "rx"],
                                 offsets)
                for asn in range(len(sequence)):
                    self.assertEqual(len({sequence[(asn + offset) % len(sequence)]
                                          for offset in offsets}), fit)
                self.assertIn(f"solve with --channels={fit}",
                              self.export(make_crowd(*range(fit + 1)), "cells.csv", flag, status=1))
                solved = self.get_result("--slot=1", "--simulate=false", "--method=tdma", flag)
                self.assertEqual(solved["radio"].get("channels", 1), fit)

    def test_the_default_sequence_is_warned_of_only_where_it_collides(self):
        said = self.export(make_crowd(0, 5), "cells.csv")
        self.assertIn("sequence of 6 or more channels", said)
        self.assertNotIn("warning", said)
        self.assertRegex(self.export(make_crowd(1, 5), "cells.csv"), "warning: .*slot 0 collide")

    def test_the_shared_cell_takes_slot_0_and_counts_among_a_nodes_cells(self):
        result = make_pairs([0, 10], [(0, slot, 0) for slot in range(32)])
        self.assertNotIn("warning", self.export(result, "cells.csv"))
        self.assertIn("'n0' has 33 cells", self.export(result, "cells.csv", "--sharedCell=true"))
        self.assertEqual({int(row[1]) for row in self.read_cells()[1:]}, set(range(1, 33)))


class TschSim(ExportTest):
    def export_diamond(self):
        """ODD reaches d in two packets, one through each relay."""
        result = make_pairs([0, 1, 2, 3], [(0, 0, 0), (1, 1, 0), (2, 1, 1), (3, 2, 0)],
                            rateTable=[{"sinr_db": 10, "rate_bps": 8000}], routing="optimal")
        for node, name in zip(result["nodes"], [ODD, "b", "c", "d"]):
            node["name"] = name
        result["links"] = [{"tx": tx, "rx": rx, "demand_bits": 80}
                           for tx, rx in [(ODD, "b"), (ODD, "c"), ("b", "d"), ("c", "d")]]
        result["flows"] = [{"src": ODD, "dst": "d", "demand_bits": 160, "routes": [
            {"nodes": [ODD, relay, "d"], "bits": 80} for relay in "bc"]}]
        self.export(result, "sim.json", "--sharedCell=true")
        return json.loads((self.folder / "sim.json").read_text())

    def test_the_configuration_has_the_links_the_routes_and_the_names(self):
        config = self.export_diamond()
        self.assertTrue((self.folder / config["SIMULATION_SCRIPT_FILE"]).exists())
        self.assertEqual(config["MCCR"]["NODES"][0]["NAME"], ODD)
        self.assertEqual(config["MCCR"]["ROUTES"],
                         [{"PATH": [1, relay, 4], "PACKETS_PER_FRAME": 1} for relay in (2, 3)])
        links = {(link["FROM_ID"], link["TO_ID"]): link for link in config["CONNECTIONS"]}
        self.assertAlmostEqual(links[3, 1]["RSSI"], -6.02, places=2)
        self.assertEqual((len(links), links[3, 1]["LINK_QUALITY"]), (12, 1))
        nodes = self.get_result("--positions=sim.json", "--sink=1", "--simulate=false")["nodes"]
        self.assertEqual([node["x"] for node in nodes], [0, 1, 2, 3])

    @unittest.skipUnless(shutil.which("node"), "it needs Node.js")
    def test_the_script_installs_the_cells_and_steers_each_packet(self):
        self.export_diamond()
        self.assertEqual(json.loads(self.call(["node", str(MOCK), "sim.json"]).stdout), {
            "cells": ["1 shared 0", "1 tx 1 2", "1 tx 2 3", "2 shared 0", "2 rx 1 1", "2 tx 2 4",
                      "3 shared 0", "3 rx 2 1", "3 tx 3 4", "4 shared 0", "4 rx 2 2", "4 rx 3 3"],
            "paths": [[1, 2, 4], [1, 3, 4]], "frames": 200, "dedicated": 4, "heard": [-50, -70]})


class Emane(ExportTest):
    def get_structure(self):
        root = ElementTree.parse(self.folder / "emane.xml").getroot()
        return {key: int(value) for key, value in root.find("structure").attrib.items()}

    def test_a_slot_holds_the_planned_bytes_and_the_delay(self):
        for rate, metres in [(8000, 1), (8001, 5990), (101600, 6010), (23200, 30000)]:
            with self.subTest(rate):
                result = make_pairs([0, metres], [(0, 0, 0)])
                result["transmissions"][0]["rate_bps"] = rate
                self.export(result, "emane.xml")
                slot = self.get_structure()
                airtime = slot["slotduration"] - slot["slotoverhead"]
                planned = -(-rate // 800)
                self.assertEqual(int(airtime / 1e6 * rate / 8), planned)
                self.assertGreater(slot["slotoverhead"], round(metres / 299.792458))
                self.assertEqual(slot["slotduration"] % 20, 0)

    def test_the_earliest_frame_above_the_noise_takes_the_receiver(self):
        # The noise is reached at 100 km. n1 hears its own sender after 10 us, and n2 at `other`.
        for other, status, message in [(2000, 1, "would lock on"), (3100, 1, "would lock on"),
                                       (3200, 0, "needs the nodes' locations"),
                                       (99000, 0, "needs the nodes' locations"), (101000, 0, None)]:
            with self.subTest(other):
                result = make_pairs([-3000, 0, other, other + 1], [(0, 0, 0), (1, 0, 0)])
                said = self.export(result, "emane.xml", status=status)
                self.assertEqual(bool(re.search("warning|error", said)), bool(message), said)
                self.assertIn(message or "", said)

    def test_the_flags_of_a_refusal_give_a_schedule_that_is_exported(self):
        self.write("links.csv", "a,b,0,0,100,0\nc,d,180,0,190,0\n")
        self.write("rates.csv", "-10,8000\n")
        flags = ["--links=links.csv", "--rateTable=rates.csv", "--demandBits=80", "--slot=0.01",
                 "--simulate=false", "--export=emane.xml"]
        cause, advice = self.run_program(*flags, status=1).stderr.split("solve with")
        self.assertIn("link 0 at 0 s, from 'a' to 'b': in EMANE its receiver would lock", cause)
        self.assertNotIn("warning", self.run_program(*flags, *advice.split()).stderr)
        self.assertEqual(self.get_structure()["slots"], 2)

    def test_a_signal_under_the_noise_at_its_own_level_is_refused(self):
        result = make_pairs([0, 90000], [(0, 0, 0)], powerLevelsDbm=[0, -1])
        self.export(result, "emane.xml")
        result["transmissions"][0]["power_dbm"] = -1
        self.assertIn("'n0' to 'n1' is under the noise", self.export(result, "emane.xml", status=1))

    def test_limits_on_bytes_and_on_a_nodes_slots(self):
        for rate, slots, message in [(51200000, 1, None), (51200800, 1, "64001 bytes"),
                                     (1e6, 2100, None), (1e6, 2200, "'n0' sends .* 2200 slots")]:
            with self.subTest(rate=rate, slots=slots):
                result = make_pairs([0, 1], [(0, 0, 0)], bandwidthHz=1e7)
                result["transmissions"][0].update(rate_bps=rate, duration_s=slots * SLOT)
                self.assertRegex(self.export(result, "emane.xml", status=1 if message else 0),
                                 message or "a slot lasts")

    def test_a_table_whose_lowest_rate_is_too_many_bytes_is_refused_before_solving(self):
        self.write("rates.csv", "0,6e6\n")
        done = self.run_program("--export=a.xml", "--slot=0.1", "--rateTable=rates.csv", status=1)
        self.assertIn("at most 64000; take a --slot under 0.085333", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_each_node_has_a_slot_for_broadcasts_in_which_all_others_listen(self):
        self.export(make_pairs([0, 1], [(0, 0, 0)]), "emane.xml", "--sharedCell=true")
        self.assertEqual({key: (role[0], *role[3:]) for key, role in self.read_slots().items()},
                         {(1, 0): ("tx", "8000"), (2, 1): ("tx", "8000"),
                          (1, 2): ("tx", "8000", "2"), (2, 2): ("rx",)})

    def test_a_curve_steps_up_just_under_the_threshold_and_has_no_leading_zero(self):
        for db, gain, step in [(12.345, 1, ["12.32", "12.33"]), (3, 10, ["-7.02", "-7.01"]),
                               (0.9, 1, ["-1.00", "0.00"]), (-0.5, 1, ["-1.01", "-1.00"])]:
            with self.subTest(db):
                table = [{"sinr_db": db, "rate_bps": 8000}, {"sinr_db": 30, "rate_bps": 9000}]
                said = self.export(make_pairs([0, 1], [(0, 0, 0)], rateTable=table,
                                              spreadingGain=gain), "emane.xml")
                self.assertIn(f"systemnoisefigure={14 if gain == 1 else 4}\n", said)
                (curve,) = ElementTree.parse(self.folder / "emane-pcr.xml").getroot()
                self.assertEqual([curve.get("bps"), *(entry.attrib for entry in curve)], [
                    "8000", {"sinr": step[0], "por": "0"}, {"sinr": step[1], "por": "100"}])
