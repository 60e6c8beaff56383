// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-grant-plan.h"

#include "../model/device/mccr-clock.h"
#include "../model/problem/mccr-latency.h"
#include "../model/problem/mccr-timeline.h"
#include "../model/problem/mccr-whole-slots.h"

#include <algorithm>
#include <deque>
#include <utility>

namespace ns3::mccr
{

namespace
{

/// A grant for each of more slots than this would take too much memory.
constexpr double MOST_SLOT_GRANTS = 2e5;
/// An ideal MAC may lose this fraction of each slot to the clock and to propagation.
constexpr double MOST_IDEAL_LOSS = 5e-4;

/// Whether a slot holds a frame of its own.
bool
HoldsFrame(const Transmission& t, const Framing& framing)
{
    const double lost = ToSeconds(framing.guard + 1) / framing.wholeSlot;
    return framing.framed ? t.rate * framing.wholeSlot * (1 - lost) > 8 * framing.overheadBytes
                          : lost <= MOST_IDEAL_LOSS;
}

/// For each link, its highest rate.
std::vector<double>
GetHighestRates(const Schedule& frame, std::size_t links)
{
    std::vector<double> rates(links);
    for (const auto& t : frame)
    {
        rates[t.link] = std::max(rates[t.link], t.rate);
    }
    return rates;
}

/// A slow transmission that is too short for a header would hold all others up. Its bits go to its
/// link's last transmission at the highest rate, whose rate then overstates what it has room for.
Schedule
HandOverSlivers(Schedule frame, const std::vector<double>& highestRates, const Framing& framing)
{
    std::vector<Transmission*> takers(highestRates.size());
    for (auto& t : frame)
    {
        if (Transmission*& taker = takers[t.link];
            t.rate == highestRates[t.link] && t.duration > 0 && (!taker || t.start > taker->start))
        {
            taker = &t;
        }
    }
    for (auto& t : frame)
    {
        if (Transmission* taker = takers[t.link]; framing.framed && !framing.exchanges && taker &&
                                                  t.rate < highestRates[t.link] &&
                                                  t.rate * t.duration <= 8 * framing.overheadBytes)
        {
            taker->rate += std::exchange(t.rate, 0) * t.duration / taker->duration;
        }
    }
    return frame;
}

Schedule
CutIntoCells(const Schedule& frame, const Framing& framing)
{
    const double slot = framing.wholeSlot;
    double cells = 0;
    for (const auto& t : frame)
    {
        cells += t.duration / slot;
    }
    Schedule cut;
    for (const auto& t : frame)
    {
        // Radios that send in step keep each exchange to its slot anyway.
        const bool isWhole = t.duration > slot / 2 && IsWholeSlots(t.duration, slot);
        const bool isCut =
            isWhole && !framing.exchanges && cells <= MOST_SLOT_GRANTS && HoldsFrame(t, framing);
        Transmission cell = t;
        cell.duration = isCut ? slot : SnapToSlots(t.duration, isWhole ? slot : 0);
        for (int64_t i = 0; i < (isCut ? std::lround(t.duration / slot) : 1); ++i)
        {
            cell.start = t.start + static_cast<double>(i) * slot;
            cut.push_back(cell);
        }
    }
    return cut;
}

/// What is really sent: transmissions that are each a link of their own, so that PlanFrames keeps
/// each one's bits to it.
struct Unrolled
{
    Schedule schedule;
    std::vector<uint32_t> links;
    std::vector<double> bits;
    std::vector<double> padded;                //!< To whole units
    std::vector<std::deque<Portion>> portions; //!< Of those
};

/// @param legBits for each leg, the bits of its route
/// @param legUnits the whole units that carry them
Unrolled
Unroll(const Schedule& frame,
       std::size_t links,
       const Framing& framing,
       RelayQueues queues,
       const std::vector<double>& legBits,
       const std::vector<double>& legUnits)
{
    const double unit = framing.grain;
    Unrolled sent;
    std::vector<double> bitsSoFar(legBits.size());
    std::vector<double> unitsSoFar(legBits.size());
    const auto highestRates = GetHighestRates(frame, links);
    const Schedule cells = HandOverSlivers(CutIntoCells(frame, framing), highestRates, framing);
    RepeatFrame(cells, framing.wholeSlot, queues, [&](Transmission t, const auto& parts) {
        double bits = 0;
        double padded = 0;
        std::deque<Portion> portions;
        for (const auto& [leg, own] : parts)
        {
            // A framed MAC pads a slot's bits to bytes. An ideal one must not overfill its slot.
            bitsSoFar[leg] += own;
            double units = framing.framed ? std::ceil(bitsSoFar[leg] / unit - 1e-6)
                                          : unitsSoFar[leg] + std::floor(own / unit);
            units = bitsSoFar[leg] > legBits[leg] * (1 - 1e-10) ? legUnits[leg] : units;
            // No hop is ahead of the hop before it.
            units = std::min(units,
                             leg > 0 && !queues.GetLegs()[leg - 1].isLast ? unitsSoFar[leg - 1]
                                                                          : legUnits[leg]);
            bits += own;
            if (const double more = units - unitsSoFar[leg]; more > 0)
            {
                portions.push_back({leg, more * unit});
                padded += more * unit;
                unitsSoFar[leg] = units;
            }
        }
        if (padded == 0)
        {
            return;
        }
        t.rate = std::min(t.rate, highestRates[t.link]);
        sent.links.push_back(std::exchange(t.link, sent.links.size()));
        sent.schedule.push_back(t);
        sent.bits.push_back(std::min(bits, t.rate * t.duration));
        sent.padded.push_back(padded);
        sent.portions.push_back(std::move(portions));
    });
    return sent;
}

/// Takes so many bits off the front of some portions.
std::vector<Portion>
TakeFront(std::deque<Portion>& portions, double bits)
{
    std::vector<Portion> taken;
    while (bits > 0 && !portions.empty())
    {
        Portion& next = portions.front();
        taken.push_back({next.queue, std::min(bits, next.bits)});
        bits -= taken.back().bits;
        next.bits -= taken.back().bits;
        if (next.bits == 0)
        {
            portions.pop_front();
        }
    }
    return taken;
}

} // namespace

GrantPlan
PlanLinks(const std::vector<Link>& links,
          const Schedule& schedule,
          const Framing& framing,
          const std::vector<int64_t>& delays)
{
    GrantPlan plan{RouteQueues(links.size()), {}, std::vector<int64_t>(links.size())};
    std::vector<double> demands;
    demands.reserve(links.size());
    for (const auto& link : links)
    {
        plan.queues.AddRoute(demands.size(),
                             1,
                             framing.framed ? 8 * std::ceil(link.demand / 8) : link.demand);
        demands.push_back(link.demand);
    }
    auto grants = PlanFrames(schedule, demands, framing);
    if (!framing.framed)
    {
        RequireFineClock(grants, GetLength(schedule));
    }
    for (auto& grant : grants)
    {
        int64_t& arrival = plan.arrivals[grant.link];
        arrival = std::max(arrival, grant.GetEnd() + delays[grant.link]);
        const Portion all{grant.link, grant.bits};
        plan.grants.push_back({std::move(grant), {all}});
    }
    return plan;
}

GrantPlan
PlanSlots(const std::vector<Link>& flows,
          const std::vector<LinkRoute>& routes,
          const Schedule& frame,
          Framing framing,
          const std::vector<int64_t>& delays)
{
    GrantPlan plan{RouteQueues(flows.size()), {}, std::vector<int64_t>(flows.size())};
    framing.grain = ChooseUnit(routes, framing);
    const auto units = CountUnits(flows, routes, framing.grain);
    std::vector<double> legBits;
    std::vector<double> legUnits;
    for (std::size_t i = 0; i < routes.size(); ++i)
    {
        const auto& [flow, links, bits] = routes[i];
        plan.queues.AddRoute(flow, links.size(), framing.grain * static_cast<double>(units[i]));
        legBits.insert(legBits.end(), links.size(), bits);
        legUnits.insert(legUnits.end(), links.size(), static_cast<double>(units[i]));
        // A relay must have what it forwards, even if its MAC has no guard.
        for (std::size_t hop = 1; hop < links.size(); ++hop)
        {
            framing.guard = std::max(framing.guard, framing.framed ? 0 : delays[links[hop - 1]]);
        }
    }
    const RelayQueues queues(routes, delays.size());
    Unrolled sent = Unroll(frame, delays.size(), framing, queues, legBits, legUnits);
    auto grants = PlanFrames(sent.schedule, sent.bits, framing, sent.padded);
    if (!framing.framed)
    {
        RequireFineClock(grants,
                         GetLength(sent.schedule) +
                             ToSeconds(framing.guard) * static_cast<double>(grants.size()));
    }
    for (auto& grant : grants)
    {
        auto portions = TakeFront(sent.portions[grant.link], grant.bits);
        grant.link = sent.links[grant.link];
        for (const auto& portion : portions)
        {
            if (const auto& [link, flow, isLast] = queues.GetLegs()[portion.queue]; isLast)
            {
                plan.arrivals[flow] = std::max(plan.arrivals[flow], grant.GetEnd() + delays[link]);
            }
        }
        plan.grants.push_back({std::move(grant), std::move(portions)});
    }
    return plan;
}

} // namespace ns3::mccr
