// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-roster.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

double
GetNeededSinrDb(const RadioParameters& radio, double rate)
{
    double despread = radio.rateTable.empty()
                          ? ToDb(std::expm1(rate / radio.bandwidthHz * std::log(2.0)))
                          : INFINITY;
    for (const auto& step : radio.rateTable)
    {
        // A checked schedule may exceed a rate by rounding.
        if (step.rate >= rate * (1 - 1e-8))
        {
            despread = std::min(despread, step.sinrDb);
        }
    }
    return despread - ToDb(radio.spreadingGain);
}

Roster::Roster(const ScheduleResult& result, uint32_t reserved)
    : reserved(reserved),
      duties(result.scenario.network.nodes.size())
{
    const RadioParameters& radio = result.scenario.radio;
    if (const double count =
            reserved + std::round(GetLength(result.solution.schedule) / radio.slot);
        count > MAX_SLOTS)
    {
        throw Error(Join("the schedule has ",
                         FormatExactly(count),
                         " slots, and a frame holds at most ",
                         MAX_SLOTS,
                         "; take a longer slot or smaller demands"));
    }
    for (const auto& t : result.solution.schedule)
    {
        const auto first = reserved + static_cast<uint32_t>(std::round(t.start / radio.slot));
        const auto end =
            reserved + static_cast<uint32_t>(std::round((t.start + t.duration) / radio.slot));
        if (end > first && t.rate > 0)
        {
            const Link& link = GetScheduledLinks(result)[t.link];
            const double dbm = radio.GetPowerDbm(t.level);
            duties[link.sender].push_back(
                {first, end, true, link.receiver, t.channel, dbm, t.rate});
            duties[link.receiver].push_back(
                {first, end, false, link.sender, t.channel, dbm, t.rate});
            slots = std::max(slots, end);
            lowestRate = std::min(lowestRate, t.rate);
        }
    }
    if (slots == 0)
    {
        throw Error("the schedule sends nothing");
    }
    for (auto& own : duties)
    {
        std::sort(own.begin(), own.end(), [](const Duty& a, const Duty& b) {
            return std::tie(a.first, a.neighbour) < std::tie(b.first, b.neighbour);
        });
    }
}

std::optional<uint32_t>
Roster::FindSharedReceiver() const
{
    // Only receptions can overlap, and if any do, so do two that follow each other.
    auto overlap = [](const Duty& a, const Duty& b) { return b.first < a.end; };
    for (uint32_t node = 0; node < duties.size(); ++node)
    {
        const auto& own = duties[node];
        if (std::adjacent_find(own.begin(), own.end(), overlap) != own.end())
        {
            return node;
        }
    }
    return std::nullopt;
}

} // namespace ns3::mccr
