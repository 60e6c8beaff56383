// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-bursts.h"

#include "../../problem/mccr-timeline.h"
#include "../mccr-clock.h"

namespace ns3::mccr
{

namespace
{

/// A schedule this close to a demand carries it.
constexpr double DEMAND_TOLERANCE = 1e-6;

/// Whether a transmission can continue the grant, and so the frame, of the one before it. In whole
/// slots none does, so that each transmission starts on its boundary.
bool
Continues(const Transmission& before,
          const Transmission& after,
          const Framing& framing,
          double slack)
{
    return framing.framed && framing.wholeSlot == 0 && IsTunedAlike(before, after) &&
           std::abs(before.start + before.duration - after.start) <= slack &&
           (framing.mixesRates || before.rate == after.rate);
}

/**
 * Deals out whole bytes so that, with their headers, all of a link's bursts grow by one factor.
 * Those too short for a header get none. Letting each grow by its own header instead would hold
 * every group up for the header of its slowest link.
 */
void
RoundToBytes(std::vector<Burst>& bursts, double total, const Framing& framing)
{
    const double header = 8.0 * framing.overheadBytes;
    std::stable_sort(bursts.begin(), bursts.end(), [](auto& a, auto& b) {
        return a.room > b.room;
    });
    double left = 8 * std::ceil(total / 8);
    double needed = left;
    double room = 0;
    std::size_t kept = 0;
    for (; kept < bursts.size() && needed * bursts[kept].room > header * room; ++kept)
    {
        needed += header;
        room += bursts[kept].room;
    }
    bursts.resize(kept);
    for (auto& burst : bursts)
    {
        burst.payload = 8 * std::floor(std::max(0.0, burst.room * needed / room - header) / 8);
        left -= burst.payload;
    }
    if (!bursts.empty())
    {
        bursts.front().payload += left;
    }
}

/// Cuts the bursts off at the total, and makes their bits add up to it without rounding.
void
RoundExactly(std::vector<Burst>& bursts, double total, double grain)
{
    const double quantum = std::max(grain, std::nextafter(total, INFINITY) - total);
    double left = total;
    for (auto& burst : bursts)
    {
        burst.payload = std::min(std::floor(burst.room / quantum) * quantum, left);
        left -= burst.payload;
    }
    // What the schedule lacks by rounding matters least where the most is sent.
    std::max_element(bursts.begin(), bursts.end(), [](auto& a, auto& b) {
        return a.payload < b.payload;
    })->payload += left;
}

} // namespace

double
GetBitsToSend(std::size_t link,
              double carried,
              const std::vector<double>& demands,
              const std::vector<double>& padded)
{
    if (carried < demands[link] * (1 - DEMAND_TOLERANCE))
    {
        return carried;
    }
    return padded.empty() ? demands[link] : padded[link];
}

std::vector<Burst>
GetBursts(const Schedule& schedule,
          const std::vector<double>& demands,
          const Framing& framing,
          const std::vector<double>& padded)
{
    const double slack = TIME_SLACK * GetLength(schedule);
    std::vector<std::vector<Burst>> byLink(demands.size());
    std::vector<double> carried(demands.size());
    for (const auto& span : Timeline(schedule).spans)
    {
        const Transmission& t = schedule[span.transmission];
        auto& bursts = byLink[t.link];
        if (t.rate <= 0 || demands[t.link] == 0)
        {
            continue;
        }
        if (bursts.empty() || !Continues(bursts.back().air.back(), t, framing, slack))
        {
            bursts.emplace_back();
        }
        bursts.back().air.push_back(t);
        bursts.back().room += t.rate * t.duration;
        carried[t.link] += t.rate * t.duration;
    }
    std::vector<Burst> all;
    for (std::size_t link = 0; link < demands.size(); ++link)
    {
        auto bursts = std::move(byLink[link]);
        const double total = GetBitsToSend(link, carried[link], demands, padded);
        if (!bursts.empty())
        {
            framing.framed ? RoundToBytes(bursts, total, framing)
                           : RoundExactly(bursts, total, framing.grain);
        }
        std::copy_if(std::make_move_iterator(bursts.begin()),
                     std::make_move_iterator(bursts.end()),
                     std::back_inserter(all),
                     [](const Burst& burst) { return burst.payload > 0; });
    }
    return all;
}

} // namespace ns3::mccr
