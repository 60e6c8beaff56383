# SPDX-License-Identifier: GPL-2.0-or-later
"""Measured delivery ratios, and the nodes of Cooja's and TSCH-Sim's files."""

import json

from support import ProgramTest

HEADER = "time,src,dst,channel,mean_rssi,pdr\n"
RELAY = "0,a,r,11,-60,1\n0,r,s,11,-60,1\n"


class DeliveryRatios(ProgramTest):
    def solve(self, rows, *flags, links="a,s\n", status=0):
        self.write("trace.k7", '{"channels": [11, 12]}\n' + HEADER + rows)
        self.write("links.csv", "tx,rx\n" + links)
        flags = ["--gains=trace.k7", "--links=links.csv", "--simulate=false", *flags]
        return self.run_program(*flags, status=1).stderr if status else self.get_result(*flags)

    def get_ratios(self, rows, *flags):
        ratios = self.solve(rows, *flags)["delivery_ratios"]
        return {ratio["tx"] + ratio["rx"]: round(ratio["pdr"], 9) for ratio in ratios}

    def test_rows_are_averaged_and_chosen_as_the_gains_are(self):
        rows = "0,a,s,11,-60,0.9\n0,a,s,12,,0\n5,a,s,11,,0.3\n"
        for flags, mean in [([], 0.4), (["--gainChannel=11"], 0.6),
                            (["--gainChannel=11", "--gainTime=1"], 0.9),
                            (["--gainChannel=11", "--gainTime=6"], 0.3)]:
            with self.subTest(flags):
                self.assertEqual(self.get_ratios(rows, *flags), {"as": mean, "sa": mean})

    def test_a_direction_keeps_its_own_ratio_and_percentages_are_known(self):
        for forth, back, ratios in [("90", "1", {"as": 0.9, "sa": 0.01}),
                                    ("90%", "1", {"as": 0.9, "sa": 1}),
                                    ("1.02", "0.5", {"as": 1, "sa": 0.5}),
                                    ("0.9", "-1", {"as": 0.9})]:
            with self.subTest(forth):
                self.assertEqual(self.get_ratios(f"0,a,s,11,-60,{forth}\n0,s,a,11,-60,{back}\n"),
                                 ratios)
        self.assertEqual(self.get_ratios("0,s,a,11,,0.2\n0,a,s,11,-60,1\n"), {"as": 1, "sa": 0.2})

    def test_a_poor_direction_is_routed_around(self):
        for row, flags, hops, version in [
            ("0,a,s,11,-60,0.5", [], 1, 2), ("0,a,s,11,-60,0.5", ["--minPdr=0.5"], 1, 3),
            ("0,a,s,11,-60,0.5", ["--minPdr=0.51"], 2, 3), ("0,a,s,11,-60,0", [], 2, 3),
            ("0,s,a,11,-60,0.5", ["--minPdr=0.51"], 2, 3),
            ("0,a,s,11,-60,1\n0,s,a,11,-60,0", [], 1, 3),
            ("0,a,s,11,-60,1\n0,s,a,11,-60,0", ["--ackSinrDb=3"], 2, 3),
        ]:
            with self.subTest(row=row, flags=flags):
                result = self.solve(RELAY + row, "--routing=shortest", *flags)
                self.assertEqual((len(result["links"]), result["version"]), (hops, version))

    def test_a_poor_direction_still_interferes(self):
        rows, links = "0,a,s,11,-60,1\n0,b,t,11,-60,1\n", "a,s\nb,t\n"
        alone = self.solve(rows, links=links)["length_s"]
        self.assertAlmostEqual(self.solve(rows + "0,b,s,11,-60,0", links=links)["length_s"],
                               2 * alone, delta=0.1 * alone)

    def test_a_replay_has_the_ratios_the_limit_and_the_bound(self):
        rows = RELAY + "0,a,s,11,-60,0.5"
        self.write("saved.json", json.dumps(self.solve(rows, "--routing=optimal", "--minPdr=0.8")))
        said = self.run_program("--schedule=saved.json", "--simulate=false").stderr
        self.assertNotRegex(said, "no bound|not used")
        self.assertIn("no bound", self.run_program("--schedule=saved.json", "--minPdr=0").stderr)
        self.write("saved.json", json.dumps(self.solve(rows)))
        said = self.run_program("--schedule=saved.json", "--minPdr=0.8", status=1).stderr
        self.assertIn("'a' to 's'", said)

    def test_only_version_3_is_held_to_its_ratios(self):
        result = self.solve("0,a,s,11,-60,0.5")
        for ratios in ("another tool's", [{"tx": "a", "rx": "s", "pdr": 0}], [{"pdr": 7}]):
            for version, status in ((2, 0), (3, 1)):
                self.write("saved.json",
                           json.dumps({**result, "version": version, "delivery_ratios": ratios}))
                self.run_program("--schedule=saved.json", "--simulate=false", status=status)


def make_mote(number, position):
    return (f"<mote><interface_config>\n org.contikios.cooja.interfaces.Position\n{position}"
            "</interface_config><interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID"
            f"<id>{number}</id></interface_config></mote>")


def make_cooja(motes):
    return (f"<simconf><simulation>{motes}</simulation>"
            "<plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>")


class SimulatorNodes(ProgramTest):
    def read(self, text, sink):
        self.write("nodes", text)
        result = self.get_result("--positions=nodes", f"--sink={sink}", "--simulate=false")
        return [tuple(node.values()) for node in result["nodes"]]

    def test_both_forms_of_cooja(self):
        old = make_mote(7, "<x>1.5</x><y>-2E1</y><z>3.0</z>")
        new = make_mote(2, '<pos x="0.25" y="0.5" />')
        self.assertEqual(self.read(make_cooja(f"{old}<motetype>{new}</motetype>"), 2),
                         [("7", 1.5, -20, 3), ("2", 0.25, 0.5, 0)])

    def test_tsch_sim_numbers_its_types_and_takes_the_global_positions_last(self):
        config = {"POSITIONS": [{"ID": 6, "X": "30"}, {"ID": 9, "X": 1, "Y": 1}], "NODE_TYPES": [
            {"NAME": "root", "START_ID": 4, "COUNT": 1},
            {"NAME": "leaf", "COUNT": 2,
             "POSITIONS": [{"ID": 5, "X": 10, "Y": 5}, {"ID": 6, "X": 20, "Y": 7}]}]}
        self.assertEqual(self.read(json.dumps(config), 4),
                         [("4", 0, 0, 0), ("5", 10, 5, 0), ("6", 30, 7, 0)])

    def test_bad_files_are_refused_with_the_place(self):
        mote = make_mote(1, '<pos x="0" y="0"/>')
        for text, message in [
            (make_cooja(""), "has no motes"),
            (make_cooja(mote + mote), "nodes:3: an earlier mote has the id '1'"),
            (make_cooja(make_mote(1, "<x>1,5</x><y>0</y>")), "nodes:1: x must be a number"),
            (make_cooja("<mote/>"), "nodes:1: the mote has no position"),
            ('{"POSITIONING_LAYOUT": "Grid"}', "has no POSITIONS"),
            ('{"NODE_TYPES": 3}', "NODE_TYPES must be a list"),
            ('{"NODE_TYPES": [{"COUNT": 1e9}]}', "NODE_TYPES[0]: there are more nodes"),
            ('{"NODE_TYPES": [{"COUNT": 1}], "POSITIONS": [{"ID": 1, "X": null}]}',
             "POSITIONS[0]: X must be a number"),
        ]:
            with self.subTest(message):
                self.write("nodes", text)
                self.assertIn(message, self.run_program("--positions=nodes", status=1).stderr)
