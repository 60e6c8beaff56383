# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks a result's lower bound by brute force: for nodes by position, and up to 1e6 groups."""

import itertools
import json
import math
import sys

Hop = tuple[str, str]
Mode = tuple[str, str, float, int]  # A hop with a power in dBm and a channel.

with open(sys.argv[1], encoding="utf-8") as file:
    result = json.load(file)
radio = result["radio"]
place = {node["name"]: (node["x"], node["y"], node["z"]) for node in result["nodes"]}

prices: dict[Hop, float] = {}
total = 0.0
if "potentials" in result:  # Any pair of nodes may be a hop, and its price is its greatest drop.
    for (tx, rx), level in itertools.product(itertools.permutations(place, 2),
                                             result["potentials"].values()):
        prices[tx, rx] = max(prices.get((tx, rx), 0), level.get(tx, 0) - level.get(rx, 0))
    for flow in result["flows"]:
        level = result["potentials"].get(flow["dst"], {})
        total += flow["demand_bits"] * (level.get(flow["src"], 0) - level.get(flow["dst"], 0))
else:
    for link, price in zip(result["links"], result["prices"]):
        prices[link["tx"], link["rx"]] = max(prices.get((link["tx"], link["rx"]), 0), price)
        total += link["demand_bits"] * price

# Each node is silent, or sends on one hop that has a price, at one level and on one channel.
modes = [(tx, rx, dbm, channel) for (tx, rx), price in prices.items() if price > 0
         for dbm in radio.get("powerLevelsDbm") or [radio["txPowerDbm"]]
         for channel in range(radio.get("channels") or 1)]
choices = [[None, *(mode for mode in modes if mode[0] == node)] for node in place]
if "gains" in result or math.prod(map(len, choices)) > 1e6:
    sys.exit(__doc__)


def power(sender: str, receiver: str, dbm: float) -> float:
    """Over the noise."""
    metres = max(1, math.dist(place[sender], place[receiver]))
    decibels = dbm - radio["referenceLossDb"] - radio["noiseDbm"]
    return float(10 ** (decibels / 10) / metres ** radio["exponent"])


def rate(sinr: float) -> float:
    """In bit/s. An SINR that equals a threshold does not miss it by rounding."""
    sinr *= radio["spreadingGain"]
    if not radio["rateTable"]:
        return float(radio["bandwidthHz"] * math.log1p(sinr) / math.log(2))
    return float(max((step["rate_bps"] for step in radio["rateTable"]
                      if sinr >= 10 ** (step["sinr_db"] / 10) * (1 - 1e-12)), default=0))


def get_value(group: list[Mode]) -> float:
    """The sum of rate times price; 0 if a node would have two jobs."""
    value = 0.0
    for tx, rx, dbm, channel in group:
        heard = 0.0
        for sender, receiver, its_dbm, its_channel in (mode for mode in group if mode[0] != tx):
            apart = its_channel != channel
            if sender == rx or (receiver == rx and (radio["singleReception"] or apart)):
                return 0
            heard += 0 if apart else power(sender, rx, its_dbm)
        value += prices[tx, rx] * rate(power(tx, rx, dbm) / (1 + heard))
    return value


most = max(get_value([mode for mode in picks if mode])
           for picks in itertools.product(*choices))
proved = total / most if total > 0 else 0
if slot := radio.get("slot"):
    proved = slot * math.ceil(proved / slot * (1 - 2e-9))
    print("with slots, a bound may also rest on counting them, which prices do not show")
print(f"the prices prove {proved:.9g} s; the result claims {result['lower_bound_s']:.9g} s")
sys.exit(proved < result["lower_bound_s"] * (1 - 1e-8))
