// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-scenario.h"

#include "../../problem/mccr-decibels.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

void
RadioParameters::SetPowerLevels(std::vector<double> dbm)
{
    std::sort(dbm.begin(), dbm.end(), std::greater<>());
    dbm.erase(std::unique(dbm.begin(), dbm.end()), dbm.end());
    txPowerDbm = dbm.empty() ? txPowerDbm : dbm.front();
    powerLevelsDbm = std::move(dbm);
}

double
RadioParameters::GetPowerDbm(uint16_t level) const
{
    return powerLevelsDbm.empty() ? txPowerDbm : powerLevelsDbm[level];
}

std::optional<uint16_t>
RadioParameters::FindLevel(double dbm) const
{
    for (uint16_t level = 0; level == 0 || level < powerLevelsDbm.size(); ++level)
    {
        if (GetPowerDbm(level) == dbm)
        {
            return level;
        }
    }
    return std::nullopt;
}

bool
RadioParameters::HasChoices() const
{
    return !powerLevelsDbm.empty() || channels > 1 || slot > 0;
}

RadioChoices
RadioParameters::GetChoices() const
{
    RadioChoices choices;
    for (std::size_t level = 1; level < powerLevelsDbm.size(); ++level)
    {
        choices.backOffsDb.push_back(powerLevelsDbm.front() - powerLevelsDbm[level]);
    }
    choices.channels = channels;
    choices.slot = slot;
    return choices;
}

Problem::Snr
MakeSnr(const NetworkScenario& scenario)
{
    const Network& network = scenario.network;
    const RadioParameters& radio = scenario.radio;
    const double atReference = FromDb(radio.GetPowerDbm() - radio.referenceLossDb - radio.noiseDbm);
    return [&network, &radio, atReference](uint32_t sender, uint32_t receiver) {
        if (!network.gains.empty())
        {
            const auto gain = network.gains.find({sender, receiver});
            return gain == network.gains.end()
                       ? 0
                       : FromDb(radio.GetPowerDbm() + gain->second - radio.noiseDbm);
        }
        // ns-3's log-distance model, which would take half a minute for 20,000 links.
        const Vector& a = network.nodes[sender].position;
        const Vector& b = network.nodes[receiver].position;
        const double squared =
            (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
        return squared > 1 ? atReference * std::pow(squared, -radio.exponent / 2) : atReference;
    };
}

RateFunction
MakeRate(const RadioParameters& radio)
{
    return radio.rateTable.empty() ? RateFunction::Shannon(radio.bandwidthHz, radio.spreadingGain)
                                   : RateFunction::Table(radio.rateTable, radio.spreadingGain);
}

double
GetTotalDemand(const Network& network)
{
    return std::accumulate(network.links.begin(),
                           network.links.end(),
                           0.0,
                           [](double sum, auto& link) { return sum + link.demand; });
}

} // namespace ns3::mccr
