# SPDX-License-Identifier: GPL-2.0-or-later
"""The library names options as a script knows them, and the programs name their flags."""

import re

from support import ROOT, ProgramTest, which


def read_library_strings():
    sources = [path for top in ("model", "helper") for path in (ROOT / top).rglob("*.cc")]
    # Adjacent literals are one string.
    texts = [re.sub(r'"\s*\n\s*"', "", path.read_text()) for path in sources]
    return [string for text in texts for string in re.findall(r'"((?:[^"\\\n]|\\.)*)"', text)]


class Messages(ProgramTest):
    def test_each_option_that_the_library_names_is_a_member_and_has_a_flag(self):
        flags = set(re.findall(r"^  --(\w+)", self.run_program("--help").stdout, re.M))
        strings = read_library_strings()
        # The reader of results looks for the gap in a saved command.
        with_flags = [s for s in strings if flags & set(re.findall(r"--(\w+)", s))]
        self.assertEqual(with_flags, [" --gap="])
        named = set(re.findall(r"(NetworkFiles|Options|RadioParameters)::(\w+)", " ".join(strings)))
        self.assertGreater(len(named), 10)
        headers = "".join(path.read_text() for path in (ROOT / "model").rglob("*.h"))
        for struct, member in named:
            body = headers.split(f"struct {struct}\n")[1].split("\n};")[0]
            self.assertRegex(body, rf" {member}[{{;]")
            self.assertIn(member, flags | {"onlyActiveNodes"})

    def test_the_same_message_in_a_program_and_in_a_script(self):
        self.write("m.txt", "-60 -90\n-80 -70\n")
        self.assertIn("give --linkGainRows=rx if",
                      self.run_program("--linkGains=m.txt", status=1).stderr)
        self.assertRegex(self.run_program().stdout, r"; --workLimit=\d+ repeats")
        self.assertRegex(self.call([which("mccr-first")]).stdout, r"; Options::workLimit=\d+ rep")
