# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks a result's lower bound by brute force: Shannon rates, positions, up to 18 links."""

import itertools
import json
import math
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    result = json.load(file)
radio, links, prices = result["radio"], result["links"], result["prices"]
if radio["rateTable"] or "gains" in result or len(links) > 18:
    sys.exit(__doc__)
place = {node["name"]: (node["x"], node["y"], node["z"]) for node in result["nodes"]}


def power(source: int, target: int) -> float:
    """Of one link's sender at another's receiver, over the noise."""
    metres = max(1, math.dist(place[links[source]["tx"]], place[links[target]["rx"]]))
    decibels = radio["txPowerDbm"] - radio["referenceLossDb"] - radio["noiseDbm"]
    return float(10 ** (decibels / 10) / metres ** radio["exponent"])


def worth(group: tuple[int, ...]) -> float:
    """The sum of rate times price; 0 if a node would have two jobs."""
    total = 0.0
    for i in group:
        others = [k for k in group if k != i]
        if any(links[k]["tx"] in (links[i]["tx"], links[i]["rx"])
               or (radio["singleReception"] and links[k]["rx"] == links[i]["rx"]) for k in others):
            return 0
        sinr = radio["spreadingGain"] * power(i, i) / (1 + sum(power(k, i) for k in others))
        total += prices[i] * radio["bandwidthHz"] * math.log1p(sinr) / math.log(2)
    return total


most = max(worth(group) for size in range(1, len(links) + 1)
           for group in itertools.combinations(range(len(links)), size))
proved = sum(link["demand_bits"] * price for link, price in zip(links, prices)) / most
print(f"the prices prove {proved:.9g} s; the result claims {result['lower_bound_s']:.9g} s")
sys.exit(proved < result["lower_bound_s"] * (1 - 1e-8))
