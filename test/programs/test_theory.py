# SPDX-License-Identifier: GPL-2.0-or-later
"""The worked example of doc/theory.rst, whose numbers are read from the page."""

import collections
import itertools
import json
import re
import sys
from fractions import Fraction

from support import ROOT, ProgramTest

PAGE = (ROOT / "doc/theory.rst").read_text().partition("A worked example")[2]
COMMAND = re.search(r"(?s)quickstart run (.*?)\n\n", PAGE)[1].replace("\\", "")
FLAGS = [flag.replace("=doc/", f"={ROOT}/doc/") for flag in COMMAND.split()]
MEGA = 1e6


def read_table(first_heading):
    rule, rows = re.search(rf"(?s)\n(=[= ]+)\n{first_heading} [^\n]*\n\1\n(.*?)\n\1", PAGE).groups()
    spans = [column.span() for column in re.finditer("=+", rule)]
    return [[row[start:end].strip() for start, end in spans] for row in rows.splitlines()]


def read_numbers(text):
    return [Fraction(number) for number in re.findall(r"\d+(?:[./]\d+)?", text)]


def read_phrase(pattern):
    return read_numbers(re.search(pattern, " ".join(PAGE.split()))[1])


class WorkedExample(ProgramTest):
    def test_lengths_and_prices(self):
        result = self.get_result(*FLAGS)
        self.assertAlmostEqual(result["tdma_s"], *read_phrase(r"TDMA takes .*? = (\S+) s"))
        self.assertAlmostEqual(result["length_s"], *read_phrase(r"schedule takes (\S+) s"))
        self.assertAlmostEqual(result["lower_bound_s"], *read_phrase(r"price is .*? = (\S+) s"))
        prices = read_phrase("The prices (.*?) for")
        self.assertEqual(len(prices), len(result["prices"]))
        for found, price in zip(result["prices"], prices):
            self.assertAlmostEqual(found * MEGA, price)

    def test_the_schedule_in_any_order(self):
        result = self.get_result(*FLAGS)
        spans = [(t["start_s"], t["start_s"] + t["duration_s"], t) for t in result["transmissions"]]
        instants = sorted({round(instant, 9) for span in spans for instant in span[:2]})
        found = collections.defaultdict(lambda: [0, 0, 0, 0])
        for begin, end in zip(instants, instants[1:]):
            active = [t for start, stop, t in spans if start < (begin + end) / 2 < stop]
            row = found[", ".join(sorted(result["links"][t["link"]]["tx"] for t in active))]
            row[0] += end - begin
            for t in active:
                row[1 + t["link"]] += (end - begin) * t["rate_bps"] / MEGA
        self.assertEqual({group: [round(x, 6) for x in row] for group, row in found.items()},
                         {group: list(map(float, row)) for group, *row in read_table("Group")})

    def test_the_three_models(self):
        models = self.get_result(*FLAGS, *re.search("With ``(.*?)``", PAGE)[1].split())["mccr"]
        keys = {"lower": "lower_s", "mean": "approximation_s", "upper": "upper_s"}
        lengths = {row[0]: float(row[-1]) for row in read_table("Model")}
        self.assertEqual({name: round(models[key], 6) for name, key in keys.items()}, lengths)

    def test_each_round_of_column_generation_follows_from_the_rates(self):
        rates = {tuple(map(int, read_numbers(row[0]))): (int(row[2] or 0), int(row[4] or 0))
                 for row in read_table("Profile")}
        self.assertEqual({(0, 0), *rates}, set(itertools.product(range(3), range(2))))
        demands = read_phrase("senders have (.*?) Mbit")
        for length, prices, best, value, bound in read_table("Length"):
            prices = read_numbers(prices)
            values = {profile: near * sum(prices[:profile[0]]) + far * prices[2]
                      for profile, (near, far) in rates.items()}
            self.assertEqual(sum(d * price for d, price in zip(demands, prices)), Fraction(length))
            self.assertEqual(values[tuple(read_numbers(best))], Fraction(value))
            self.assertEqual(max(values.values()), Fraction(value))
            self.assertAlmostEqual(Fraction(length) / Fraction(value), float(bound), places=3)
        self.assertEqual(list(values.values()), read_phrase(r"their values are (.*?)\. "))

    def test_the_manuals_script_confirms_it_and_no_higher_price(self):
        result = self.get_result(*FLAGS)
        check = [sys.executable, ROOT / "doc/check_prices.py", "out.json"]
        self.assertIn("the prices prove 7 s", self.call(check).stdout)
        result["prices"][2] = 0.5 / MEGA  # The second round of the page's table.
        self.write("out.json", json.dumps(result))
        self.assertIn("the prices prove 6.42857", self.call(check, status=1).stdout)
