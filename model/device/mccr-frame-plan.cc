// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-frame-plan.h"

#include "../problem/mccr-text.h"
#include "../problem/mccr-timeline.h"
#include "mccr-clock.h"
#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

/// A schedule this close to a demand carries it.
constexpr double DEMAND_TOLERANCE = 1e-6;

/// A transmission, and the payload that it is to carry.
struct Load
{
    Transmission air;
    double bits;
};

/// One link's transmissions, in order of time, cut off at its demand. Returns their bits in all.
double
Trim(std::vector<Load>& loads, double demand)
{
    double carried = 0;
    for (const auto& load : loads)
    {
        carried += load.bits;
    }
    const bool carriesAll = carried >= demand * (1 - DEMAND_TOLERANCE);
    const double scale = carriesAll && carried < demand ? demand / carried : 1;
    double left = demand;
    for (auto& load : loads)
    {
        load.bits = std::min(load.bits * scale, left);
        left -= load.bits;
    }
    return carriesAll ? demand : carried;
}

/// Joins a link's abutting transmissions, at the lower rate, where that costs less than a header.
void
MergeNeighbours(std::vector<Load>& loads, double overheadBits, double slack)
{
    std::vector<Load> merged;
    for (const auto& load : loads)
    {
        if (!merged.empty() && std::abs(merged.back().air.start + merged.back().air.duration - load.air.start) <= slack)
        {
            Load& last = merged.back();
            const double rate = std::min(last.air.rate, load.air.rate);
            const double apart = last.bits / last.air.rate + load.bits / load.air.rate + overheadBits / rate;
            if ((last.bits + load.bits) / rate <= apart)
            {
                last.air.duration = load.air.start + load.air.duration - last.air.start;
                last.air.rate = rate;
                last.bits += load.bits;
                continue;
            }
        }
        merged.push_back(load);
    }
    loads = std::move(merged);
}

/// Whole bytes. The fastest transmission takes the odd bits, and those not worth their header.
void
RoundToBytes(std::vector<Load>& loads, double total, const Framing& framing)
{
    Load& fastest = *std::max_element(loads.begin(), loads.end(), [](auto& a, auto& b) { return a.air.rate < b.air.rate; });
    double left = 8 * std::ceil(total / 8);
    for (auto& load : loads)
    {
        const double overhead = 8 * framing.overheadBytes / load.air.rate + ToSeconds(framing.guard);
        const bool isSliver = load.bits / fastest.air.rate < overhead;
        load.bits = isSliver ? 0 : 8 * std::floor(load.bits / 8);
        left -= load.bits;
    }
    fastest.bits += left;
}

/// Makes the bits add up to the total without any rounding error.
void
RoundExactly(std::vector<Load>& loads, double total)
{
    Load& largest = *std::max_element(loads.begin(), loads.end(), [](auto& a, auto& b) { return a.bits < b.bits; });
    double left = total;
    for (auto& load : loads)
    {
        if (&load != &largest)
        {
            const double after = left - load.bits;
            load.bits = left - after;
            left = after;
        }
    }
    largest.bits = left;
}

double
GetTicks(double bits, double rate, const Framing& framing)
{
    if (!framing.framed)
    {
        return GetAirtimeTicks(bits, rate);
    }
    // The MAC sends full frames and then the rest, each for whole ticks.
    const double perFrame = 8.0 * (framing.maxFrameBytes - framing.overheadBytes);
    const double full = std::floor(bits / perFrame);
    const double rest = bits - full * perFrame;
    return full * GetAirtimeTicks(8.0 * framing.maxFrameBytes, rate) + (rest > 0 ? GetAirtimeTicks(rest + 8.0 * framing.overheadBytes, rate) : 0);
}

std::vector<Load>
GetLoads(const Schedule& schedule, const std::vector<double>& demands, const Framing& framing)
{
    std::vector<std::vector<Load>> byLink(demands.size());
    for (const auto& span : Timeline(schedule).spans)
    {
        if (const Transmission& t = schedule[span.transmission]; t.rate > 0)
        {
            byLink[t.link].push_back({t, t.rate * t.duration});
        }
    }
    const double slack = TIME_SLACK * GetLength(schedule);
    std::vector<Load> all;
    for (std::size_t link = 0; link < demands.size(); ++link)
    {
        auto loads = std::move(byLink[link]);
        if (loads.empty())
        {
            continue;
        }
        const double total = Trim(loads, demands[link]);
        if (framing.framed)
        {
            MergeNeighbours(loads, 8.0 * framing.overheadBytes, slack);
            RoundToBytes(loads, total, framing);
        }
        else
        {
            RoundExactly(loads, total);
        }
        std::copy_if(loads.begin(), loads.end(), std::back_inserter(all), [](auto& load) { return load.bits > 0; });
    }
    return all;
}

} // namespace

std::vector<PlannedSlot>
PlanFrames(const Schedule& schedule, const std::vector<double>& demands, const Framing& framing)
{
    if (auto fault = FindMalformed(schedule, demands.size()))
    {
        throw Error(*fault);
    }
    const auto loads = GetLoads(schedule, demands, framing);
    Schedule air;
    air.reserve(loads.size());
    for (const auto& load : loads)
    {
        air.push_back(load.air);
    }

    // Half the clock's range, which leaves room for the time at which the schedule starts.
    const auto lastTick = static_cast<double>(INT64_MAX / 2);
    std::vector<PlannedSlot> slots;
    slots.reserve(loads.size());
    Timeline(air).Retime<int64_t>([&](uint32_t index, int64_t earliest) {
        const auto& [t, bits] = loads[index];
        const double planned = std::floor(t.start * GetTicksPerSecond());
        const double ticks = GetTicks(bits, t.rate, framing);
        if (std::max(planned, static_cast<double>(earliest)) + ticks > lastTick)
        {
            throw Error(Join("the schedule takes ", FormatSeconds(GetLength(schedule)), ", and at its resolution ns-3's clock holds only ",
                             FormatSeconds(lastTick / GetTicksPerSecond())));
        }
        slots.push_back({t.link, std::max(earliest, static_cast<int64_t>(planned)), static_cast<int64_t>(ticks), t.rate, bits});
        return slots.back().start + slots.back().duration + framing.guard;
    });
    std::stable_sort(slots.begin(), slots.end(), [](auto& a, auto& b) { return a.start < b.start; });
    return slots;
}

} // namespace ns3::mccr
