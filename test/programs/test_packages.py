# SPDX-License-Identifier: GPL-2.0-or-later
"""A user's program outside the checkout builds with quickstart's flags, CMake and pkg-config."""

import math
import os
import re
import shutil
import unittest
from pathlib import Path

from support import ROOT, ProgramTest, which

# Two links of 3 Mbit, whose SNRs of 15 become SINRs of 7.5 when both send.
MATRIX = "15 1\n1 15\n"
PLAIN = """
#include "ns3/mccr-result.h"
#include "ns3/mccr-solver.h"
#include <iostream>
using namespace ns3::mccr;
int main()
{
    NetworkFiles files;
    files.linkGains = "snr.txt";
    files.linkGainUnit = "linear";
    files.demandBits = 3e6;
    NetworkScenario scenario{ReadNetwork(files), {}};
    scenario.radio.txPowerDbm = scenario.radio.noiseDbm;
    const ScheduleResult result = SolveScenario(scenario);
    SaveResult(result, "plain.json");
    SaveReport(result, "plain.html");
    Options lloyd;
    lloyd.method = Method::MCCR;
    lloyd.clustering = Clustering::LLOYD;
    std::cout << result.solution.length << ' ' << Solve(MakeProblem(scenario), lloyd).length;
}
"""


@unittest.skipIf(os.environ.get("NS3_DIR"), "packages come from the build on an installed ns-3")
class Packages(ProgramTest):
    def build_with_cmake(self, source, target):
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(mine CXX)
            find_package(mccr 0.3 REQUIRED)
            add_executable(mine {source})
            target_link_libraries(mine {target})""")
        self.call(["cmake", "-B", "out", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.folder}/usr"])
        self.call(["cmake", "--build", "out"])
        return self.call(["out/mine"]).stdout

    def build_with_flags(self, source, command):
        path = ":".join(map(str, self.folder.glob("usr/**/pkgconfig")))
        flags = self.call(command, env={**os.environ, "PKG_CONFIG_PATH": path}).stdout
        self.assertEqual(flags.count("\n"), 1)
        self.call(["g++", source, *flags.split()])
        return self.call(["./a.out"]).stdout

    def test_a_script_with_ip_traffic(self):
        shutil.copy(ROOT / "examples/mccr-echo.cc", self.folder / "mine.cc")
        expected = self.call([which("mccr-echo")]).stdout
        self.assertTrue(expected)
        self.assertEqual(self.build_with_flags("mine.cc", [ROOT / "utils/quickstart", "flags"]),
                         expected)
        self.call(["cmake", "--install", Path(which("mccr-echo")).parents[1], "--prefix", "usr"])
        self.assertEqual(self.build_with_cmake("mine.cc", "mccr::mccr"), expected)
        self.assertEqual(expected, self.build_with_flags(
            "mine.cc", ["pkg-config", "--cflags", "--libs", "mccr"]))

    def test_the_solver_and_the_files_need_no_ns3(self):
        # It stays beside the other build, so that a second run is quick.
        build = Path(which("mccr-first")).parents[1] / "without-ns3"
        self.call(["cmake", "-S", ROOT, "-B", build, "-G", "Ninja", "-DMCCR_WITH_NS3=OFF",
                   "-DMCCR_WERROR=ON", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG="])
        self.call(["cmake", "--build", build, "-j", str(os.cpu_count())])
        read = self.call(["ninja", "-C", build, "-t", "deps"]).stdout
        self.assertIn("mccr-platform.h", read)
        self.assertEqual(re.findall(r"/ns3/(?!mccr-)[\w-]+\.h", read), [])
        self.call(["cmake", "--install", build, "--prefix", "usr"])
        self.write("snr.txt", MATRIX)
        self.write("plain.cc", PLAIN)
        printed = self.build_with_cmake("plain.cc", "mccr::solver")
        for length in printed.split():
            self.assertAlmostEqual(float(length), 3 / math.log2(8.5), 5)
        self.assertNotIn("libns3", self.call(["ldd", "out/mine"]).stdout)
        self.assertEqual(printed, self.build_with_flags(
            "plain.cc", ["pkg-config", "--cflags", "--libs", "mccr-solver"]))
        replayed = self.get_result("--schedule=plain.json")
        self.assertEqual(replayed["status"], "optimal")
