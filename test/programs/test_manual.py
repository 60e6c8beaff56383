# SPDX-License-Identifier: GPL-2.0-or-later
"""The commands of the README and the manual print what their pages say."""

import csv
import json
import re
import shlex
import shutil
import sys
import textwrap

from support import ROOT, ProgramTest, which

NUMBER = re.compile(r"(-?\d+(?:\.\d+)?)")
TIMING = re.compile(r"(method \S+), .*\)")


def read_commands(page):
    """Each command of the page's console blocks, with the lines that are shown below it."""
    text = (ROOT / page).read_text()
    for block in re.findall(r"code-block:: console\n\n((?:   .*\n)+)", text):
        for entry in re.split(r"(?m)^\$ ", textwrap.dedent(block).replace("\\\n", ""))[1:]:
            command, *shown = entry.splitlines()
            yield command, shown


def get_tolerance(before, figure, after):
    """Builds round differently, and so may end at different schedules within the gap of 0.1%."""
    value = abs(float(figure))
    if before.endswith(" of "):  # How many frames a schedule is cut into
        return 0.05 * value
    if before.endswith(("Work ", "--workLimit=")):  # Another way to another such schedule
        return value
    if before.endswith("delay "):  # A mean over many such schedules
        return 0.2 * value
    last_digit = 10.0 ** -len(figure.split(".")[1]) if "." in figure else 0
    return 1.01 * last_digit + 0.002 * value + (0.2 if after.startswith("%") else 0)


def is_same(shown, printed):
    ours, theirs = (NUMBER.split(TIMING.sub(r"\1)", " ".join(line.split())))
                    for line in (shown, printed))
    return ours[::2] == theirs[::2] and all(
        abs(float(ours[i]) - float(theirs[i])) <= get_tolerance(*ours[i - 1:i + 2])
        for i in range(1, len(ours), 2))


def matches(shown, printed):
    """Whether the lines are the same, where "..." stands for any lines."""
    if not shown:
        return not printed
    if shown[0] == "...":
        return any(matches(shown[1:], printed[i:]) for i in range(len(printed) + 1))
    return bool(printed) and is_same(shown[0], printed[0]) and matches(shown[1:], printed[1:])


class Manual(ProgramTest):
    def check(self, command, shown):
        line = re.sub(r"^utils/quickstart run(?: (mccr-\S+))?",
                      lambda found: shlex.quote(which(found[1] or self.program)), command)
        line = re.sub("^python3", lambda _: shlex.quote(sys.executable), line)
        status = 2 if any(text.startswith("FAILED") for text in shown) else 0
        printed = self.call(["sh", "-c", line], status).stdout
        self.assertTrue(matches(shown, printed.splitlines()), f"{command} prints\n{printed}")

    def follow(self, page, count):
        commands = list(read_commands(page))
        self.assertEqual(len(commands), count)
        for command, shown in commands:
            with self.subTest(command):
                self.check(command, shown)

    def read_rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text().splitlines()))

    def test_the_comparison_lets_only_rounding_and_timings_pass(self):
        shown = ["...", "Gap 0.08% (optimal; method auto, 1 ms)", "Length 7.632 s", "Lost 0 of 378"]
        printed = ["a", "Gap 0.09% (optimal; method auto, 2.5 s)", "Length  7.633 s",
                   "Lost 0 of 376"]
        self.assertTrue(matches(shown, printed))
        self.assertFalse(matches(shown, printed + ["b"]))
        for old, new in (("7.633", "7.7"), ("3 s", "3 ms"), ("0 of", "1 of"), ("0.09", "0.9"),
                         ("optimal", "feasible")):
            self.assertFalse(matches(shown, [line.replace(old, new) for line in printed]), new)

    def test_readme(self):
        page = (ROOT / "README.md").read_text()
        command = re.search("utils/quickstart run.*", page)[0]
        self.check(command, re.search(r"(?s)prints:\n\n```\n(.*?)```", page)[1].splitlines())
        script = (ROOT / "examples/mccr-first.cc").read_text()
        self.assertEqual(re.search(r"(?s)```cpp\n(.*?)```", page)[1],
                         script[script.index("#include"):])

    def test_readme_against_csma(self):
        page = (ROOT / "README.md").read_text()
        command, shown = re.search(
            r"(?s)`(utils/quickstart run mccr-versus-csma)` prints:\n\n```\n(.*?)```",
            page).groups()
        self.assertIn((command, shown.splitlines()), read_commands("doc/standards.rst"))
        self.check(command, shown.splitlines())

    def test_standards(self):
        (self.folder / "doc").mkdir()
        shutil.copy(ROOT / "doc/office.csv", self.folder / "doc")
        self.follow("doc/standards.rst", 2)

    def test_tutorial(self):
        shutil.copy(ROOT / "doc/nodes.csv", self.folder)
        self.follow("doc/tutorial.rst", 4)
        self.assertIn("<html", (self.folder / "report.html").read_text())
        cells = self.read_rows("cells.csv")
        self.assertEqual({cell["direction"] for cell in cells}, {"tx", "rx"})
        self.assertEqual({cell["channel_offset"] for cell in cells}, {"0", "1"})
        self.assertLessEqual({cell["power_dbm"] for cell in cells}, {"-10", "-15", "-20"})

    def test_recipes(self):
        (self.folder / "doc").mkdir()
        for path in [*(ROOT / "doc").glob("*.csv"), ROOT / "doc/heuristic.py"]:
            shutil.copy(path, self.folder / "doc")
        self.follow("doc/recipes.rst", 11)
        self.assertIn("<html", (self.folder / "field.html").read_text())
        self.assertEqual({row["channel"] for row in self.read_rows("plan.csv")}, {"0", "1"})
        # The gateway takes one packet in each slot, and there are six motes.
        slots = [cell["slot"] for cell in self.read_rows("cells.csv") if cell["node"] == "gateway"]
        self.assertEqual(slots, list("123456"))
        simulator = json.loads((self.folder / "tsch-sim.json").read_text())
        self.assertEqual((simulator["TSCH_SCHEDULE_CONF_DEFAULT_LENGTH"],
                          simulator["MAC_HOPPING_SEQUENCE"]), (7, [15, 25, 26, 20]))
        self.assertIn('slots="687" slotduration="10020" slotoverhead="20"',
                      (self.folder / "emane.xml").read_text())
