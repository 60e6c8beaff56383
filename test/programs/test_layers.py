# SPDX-License-Identifier: GPL-2.0-or-later
"""Includes point one way, as doc/architecture.rst says."""

import graphlib
import re
import unittest

from support import ROOT

MANUAL = (ROOT / "doc/architecture.rst").read_text()
FILES = [path for folder in ("model", "helper", "examples")
         for path in (ROOT / folder).rglob("mccr-*") if path.suffix in (".cc", ".h")]
HEADERS = {path.name: path for path in FILES if path.suffix == ".h"}
INSTALLED = set(re.findall(r"mccr-[\w-]+\.h", re.search(
    r"set\(header_files(.*?)\)", (ROOT / "CMakeLists.txt").read_text(), re.S)[1]))


def list_includes(path):
    names = re.findall(r'#include "(?:.*/)?(mccr-.*\.h)"', path.read_text())
    return [HEADERS[name] for name in names if name in HEADERS]


def get_part(path):
    """The row of the manual's first table, such as "model/io" or "helper"."""
    folders = path.relative_to(ROOT).parts
    return "/".join(folders[:2]) if folders[0] == "model" else folders[0]


def read_allowed():
    """For each part, the last column of the manual's first table."""
    rows = re.findall(r"^``((?:model/\w+|helper))`` +.*?  +(\S.*)$", MANUAL, re.M)
    return {part: words.split(", ") for part, words in rows}


def may_include(path, used):
    allowed = read_allowed()[get_part(path)]
    if get_part(used) == get_part(path) or get_part(used).removeprefix("model/") in allowed:
        return True
    if "all of the above" in allowed:
        return get_part(used).startswith("model/")
    return "solver's API" in allowed and get_part(used) == "model/solver" and used.name in INSTALLED


class Layers(unittest.TestCase):
    def test_each_part_includes_only_what_the_manual_lists(self):
        for path in FILES:
            for used in list_includes(path) if get_part(path) != "examples" else []:
                self.assertTrue(may_include(path, used), f"{path} uses {used.name}")

    def test_what_the_manual_forbids_is_found(self):
        for name, used in [("mccr-phy.h", "mccr-solver.h"), ("mccr-result.h", "mccr-budget.h"),
                           ("mccr-result.h", "mccr-phy.h"), ("mccr-controller.h", "mccr-table.h"),
                           ("mccr-problem.h", "mccr-options.h"), ("mccr-helper.h", "mccr-flags.h")]:
            self.assertFalse(may_include(HEADERS[name], HEADERS[used]), f"{name} uses {used}")

    def test_each_folder_of_the_solver_includes_only_those_above_it(self):
        table = MANUAL.split("The solver\n")[1].split("\n\n")[1]
        order = re.findall(r"^``(\w+)`` ", table, re.M)
        solver = ROOT / "model/solver"
        self.assertCountEqual(order, [path.name for path in solver.iterdir() if path.is_dir()])
        for rank, folder in enumerate(order):
            for path in (solver / folder).rglob("mccr-*"):
                for used in list_includes(path):
                    later = [name for name in order[rank + 1:] if solver / name in used.parents]
                    self.assertEqual(later, [], f"{path} uses {used.name}")

    def test_no_header_and_no_unit_of_the_solver_is_in_a_cycle(self):
        headers = {path: list_includes(path) for path in HEADERS.values()}
        self.assertGreater(len(list(graphlib.TopologicalSorter(headers).static_order())), 100)
        units = graphlib.TopologicalSorter()
        for path in FILES:
            if get_part(path) == "model/solver":
                units.add(path.stem, *{used.stem for used in list_includes(path)} - {path.stem})
        self.assertGreater(len(list(units.static_order())), 30)

    def test_installed_headers_and_teaching_examples_use_only_installed_headers(self):
        examples = list((ROOT / "examples").glob("*.cc"))
        self.assertGreater(len(examples), 5)
        for path in examples + [HEADERS[name] for name in INSTALLED]:
            self.assertNotRegex(path.read_text(), r'#include "(?!ns3/)', path)
            self.assertLessEqual({used.name for used in list_includes(path)}, INSTALLED, path)

    def test_one_file_of_the_library_includes_glpk(self):
        users = [path.name for path in FILES
                 if get_part(path) != "examples" and "<glpk.h>" in path.read_text()]
        self.assertEqual(users, ["mccr-lp.cc"])

    def test_the_problem_the_solver_and_the_files_reach_ns3_through_one_header(self):
        users = [path.stem for path in FILES
                 if get_part(path) in ("model/problem", "model/solver", "model/io")
                 and re.search(r'#include "ns3/(?!mccr-)', path.read_text())]
        self.assertEqual(set(users), {"mccr-platform"})

    def test_no_header_includes_boost_or_all_of_json(self):
        for path in HEADERS.values():
            self.assertNotRegex(path.read_text(), r"#include <(boost/|nlohmann/json\.hpp)", path)

    def test_only_the_radio_model_reads_gains_and_adds_them_up(self):
        def find_users(pattern):
            return {path.stem for path in FILES if get_part(path) != "examples"
                    and path.parent.name != "radio" and re.search(pattern, path.read_text())}

        self.assertEqual(find_users(r"\b(GetPowersAt|GetPower|GetPowerFrom|Clash)\("),
                         {"mccr-problem"})
        # The paper's models have powers of their own, which they take from the radio model.
        self.assertEqual(find_users(r"\bGetSinr\("),
                         {"mccr-problem", "mccr-star-rates", "mccr-cluster-models"})
