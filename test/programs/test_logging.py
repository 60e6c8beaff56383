# SPDX-License-Identifier: GPL-2.0-or-later
"""Each component that the manual lists has something to say."""

import os
import re

from support import ROOT, ProgramTest, which


class Logging(ProgramTest):
    def test_the_components_of_the_manual_speak(self):
        components = re.findall(r"^``(M\w+)``", (ROOT / "doc/logging.rst").read_text(), re.M)
        self.assertGreater(len(components), 8)
        chosen = ":".join(f"{name}=level_all|prefix_func" for name in components)
        said = "".join(
            self.call([which(program), *flags], env={**os.environ, "NS_LOG": chosen}).stderr
            for program, *flags in (["mccr-first"],
                                    ["mccr-versus-csma", "--side=1", "--standard=802.11a"],
                                    ["mccr-traffic", "--routing=shortest", "--duration=0.5"]))
        self.assertEqual([name for name in components if f"{name}:" not in said], [])
