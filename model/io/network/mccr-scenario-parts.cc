// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-scenario-parts.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

namespace
{

constexpr double SPEED_OF_LIGHT = 299792458;

void
RequireWithin(const char* name, double value, double least, double most)
{
    if (!(value >= least && value <= most))
    {
        throw Error(Join("RadioParameters::",
                         name,
                         " must be from ",
                         least,
                         " to ",
                         most,
                         ", not ",
                         value));
    }
}

void
RequireValidRatios(const Network& network)
{
    for (const auto& [pair, ratio] : network.deliveryRatios)
    {
        if (std::max(pair.first, pair.second) >= network.nodes.size() ||
            !(ratio >= 0 && ratio <= 1))
        {
            throw Error(Join("the delivery ratio from node ",
                             pair.first,
                             " to ",
                             pair.second,
                             " must be from 0 to 1, between two of the ",
                             network.nodes.size(),
                             " nodes"));
        }
    }
}

} // namespace

bool
HasReceiverRules(const RadioParameters& radio)
{
    return std::any_of(std::begin(RECEIVER_NUMBERS),
                       std::end(RECEIVER_NUMBERS),
                       [&](const auto& number) { return (radio.*number.member).has_value(); });
}

std::vector<std::pair<uint32_t, uint32_t>>
ListLossyPairs(const NetworkScenario& scenario)
{
    const auto& [network, radio] = scenario;
    std::vector<std::pair<uint32_t, uint32_t>> pairs;
    for (const auto& [pair, ratio] : network.deliveryRatios)
    {
        // A mean that equals the limit must not miss it by rounding.
        if ((ratio == 0 || ratio < radio.minPdr - 1e-12) &&
            (network.gains.empty() || network.gains.count(pair) != 0))
        {
            pairs.push_back(pair);
        }
    }
    return pairs;
}

ReceiverRules
MakeReceiverRules(const NetworkScenario& scenario)
{
    const RadioParameters& radio = scenario.radio;
    ReceiverRules rules(radio.singleReception);
    if (radio.sensitivityDbm)
    {
        rules.leastSnr = [snr = FromDb(*radio.sensitivityDbm - radio.noiseDbm)](uint32_t) {
            return snr;
        };
    }
    if (radio.lockDbm)
    {
        rules.lockSnr = [snr = FromDb(*radio.lockDbm - radio.noiseDbm)](uint32_t) { return snr; };
        rules.delay = [&nodes = scenario.network.nodes](uint32_t from, uint32_t to) {
            return GetFlightTime(nodes[from].position, nodes[to].position);
        };
        rules.captureWindow = radio.captureWindow.value_or(0);
    }
    if (radio.ackSinrDb)
    {
        rules.ackSinr = FromDb(*radio.ackSinrDb);
    }
    if (auto lossy = ListLossyPairs(scenario); !lossy.empty())
    {
        rules.carries = [lossy = std::move(lossy)](uint32_t from, uint32_t to) {
            return !std::binary_search(lossy.begin(), lossy.end(), std::pair(from, to));
        };
    }
    return rules;
}

double
GetFlightTime(const Vector& from, const Vector& to)
{
    return std::round(std::hypot(from.x - to.x, from.y - to.y, from.z - to.z) / SPEED_OF_LIGHT *
                      1e9) /
           1e9;
}

std::optional<uint16_t>
FindLevel(const RadioParameters& radio, double dbm)
{
    for (uint16_t level = 0; level == 0 || level < radio.powerLevelsDbm.size(); ++level)
    {
        if (radio.GetPowerDbm(level) == dbm)
        {
            return level;
        }
    }
    return std::nullopt;
}

bool
HasChoices(const RadioParameters& radio)
{
    return !radio.powerLevelsDbm.empty() || radio.channels > 1 || radio.slot > 0;
}

RadioChoices
GetChoices(const RadioParameters& radio)
{
    RadioChoices choices;
    for (std::size_t level = 1; level < radio.powerLevelsDbm.size(); ++level)
    {
        choices.backOffsDb.push_back(radio.powerLevelsDbm.front() - radio.powerLevelsDbm[level]);
    }
    choices.channels = radio.channels;
    choices.slot = radio.slot;
    choices.oneFrame = radio.oneFrame;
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

void
RequireValid(const NetworkScenario& scenario)
{
    const auto& [network, radio] = scenario;
    for (const auto& [name, member, least, most, help] : RADIO_NUMBERS)
    {
        RequireWithin(name, radio.*member, least, most);
    }
    for (const auto& [name, member, least, most, help] : RECEIVER_NUMBERS)
    {
        RequireWithin(name, (radio.*member).value_or(least), least, most);
    }
    RequireWithin("minPdr", radio.minPdr, 0, 1);
    RequireValidRatios(network);
    RadioParameters ordered = radio;
    ordered.SetPowerLevels(radio.powerLevelsDbm);
    if (ordered.powerLevelsDbm != radio.powerLevelsDbm || ordered.txPowerDbm != radio.txPowerDbm)
    {
        throw Error(
            "the power levels must go down from the transmit power; set them with SetPowerLevels");
    }
    if (radio.channels == 0 ||
        !(radio.slot == 0 || (radio.slot >= MIN_SLOT && radio.slot <= MAX_SLOT)))
    {
        throw Error(Join(
            "RadioParameters::channels must be 1 or more, and RadioParameters::slot 0 or from ",
            MIN_SLOT,
            " to ",
            MAX_SLOT));
    }
    if (radio.oneFrame && (radio.slot == 0 || radio.routing == Routing::DIRECT))
    {
        throw Error("RadioParameters::oneFrame needs a RadioParameters::slot, and shortest or "
                    "optimal RadioParameters::routing");
    }
    const std::size_t nodes = network.nodes.size();
    for (std::size_t i = 0; i < network.links.size(); ++i)
    {
        if (std::max(network.links[i].sender, network.links[i].receiver) >= nodes)
        {
            throw LinkError(i, Join("has an end that is not among the ", nodes, " nodes"));
        }
    }
    for (const auto& [pair, gainDb] : network.gains)
    {
        if (std::max(pair.first, pair.second) >= nodes || !std::isfinite(gainDb))
        {
            throw Error(Join("the gain from node ",
                             pair.first,
                             " to ",
                             pair.second,
                             " must be a finite number, between two of the ",
                             nodes,
                             " nodes"));
        }
    }
}

} // namespace ns3::mccr
