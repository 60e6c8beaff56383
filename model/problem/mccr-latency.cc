// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-latency.h"

#include "mccr-check.h"
#include "mccr-text.h"
#include "mccr-whole-slots.h"

#include <algorithm>

namespace ns3::mccr
{

/// A frame this close to a link's load carries it.
static constexpr double LOAD_TOLERANCE = 1e-6;

void
RepeatFrame(Schedule frame, double slot, RelayQueues& queues, const CarryBits& carry)
{
    std::vector<double> allowed;
    for (auto& t : frame)
    {
        t.start = IsWholeSlots(t.start, slot) ? SnapToSlots(t.start, slot) : t.start;
        allowed.resize(std::max<std::size_t>(allowed.size(), t.link + 1));
        allowed[t.link] += t.rate * t.duration;
    }
    for (uint32_t link = 0; link < allowed.size(); ++link)
    {
        if (allowed[link] >= queues.GetLoad(link) * (1 - LOAD_TOLERANCE))
        {
            allowed[link] = INFINITY;
        }
    }
    // No sender receives while it sends, so each transmission can be taken whole at its start.
    auto isEarlier = [](const auto& a, const auto& b) {
        return std::tie(a.start, a.link) < std::tie(b.start, b.link);
    };
    if (!std::is_sorted(frame.begin(), frame.end(), isEarlier))
    {
        std::stable_sort(frame.begin(), frame.end(), isEarlier);
    }
    const double period = RoundUpToSlots(GetLength(frame), slot);
    bool hasMoved = true;
    for (uint32_t repetition = 0; hasMoved; ++repetition)
    {
        hasMoved = false;
        for (Transmission t : frame)
        {
            const auto& sent = queues.Send(t.link, std::min(allowed[t.link], t.rate * t.duration));
            for (const auto& part : sent)
            {
                allowed[t.link] -= part.bits;
            }
            if (!sent.empty())
            {
                t.start += repetition * period;
                carry(t, sent);
                hasMoved = true;
            }
        }
    }
}

std::vector<double>
GetLatencies(Schedule frame, double slot, RelayQueues queues, std::size_t flows)
{
    std::vector<double> latencies(flows);
    RepeatFrame(std::move(frame), slot, queues, [&](const Transmission& t, const auto& sent) {
        double bitsSoFar = 0;
        for (const auto& [leg, bits] : sent)
        {
            bitsSoFar += bits;
            if (const auto& [link, flow, isLast] = queues.GetLegs()[leg]; isLast)
            {
                const double seconds = std::min(t.duration, bitsSoFar / t.rate);
                latencies[flow] =
                    std::max(latencies[flow],
                             SnapToSlots(t.start + CountLeastSlots(seconds, slot) * slot, slot));
            }
        }
    });
    for (auto leg : queues.GetWaitingLegs())
    {
        latencies[queues.GetLegs()[leg].flow] = INFINITY;
    }
    return latencies;
}

std::vector<double>
GetLatencies(const Schedule& frame, double slot, const RoutePlan& plan, std::size_t flows)
{
    return GetLatencies(frame, slot, {GetLinkRoutes(plan), plan.hops.size()}, flows);
}

double
GetGreatest(const std::vector<double>& latencies)
{
    return latencies.empty() ? 0 : *std::max_element(latencies.begin(), latencies.end());
}

std::vector<std::string>
FindLateFlows(const std::vector<double>& latencies, double length)
{
    std::vector<std::string> faults;
    for (std::size_t flow = 0; flow < latencies.size() && faults.size() < MOST_FAULTS; ++flow)
    {
        if (latencies[flow] > length * (1 + SLOT_ROUNDING))
        {
            faults.push_back(Join("flow ",
                                  flow,
                                  " does not arrive within one frame of ",
                                  FormatSeconds(length)));
        }
    }
    return faults;
}

} // namespace ns3::mccr
