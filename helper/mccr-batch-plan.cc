// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-batch-plan.h"

#include "../model/device/mccr-clock.h"

#include <algorithm>
#include <map>

namespace ns3::mccr
{

/// Routes this close to a demand carry it.
static constexpr double ROUTE_TOLERANCE = 1e-9;

double
ChooseUnit(const std::vector<LinkRoute>& routes, const Framing& framing)
{
    double bits = 0;
    for (const auto& route : routes)
    {
        bits += route.bits;
    }
    const double finest = bits > 0 ? std::ldexp(1.0, std::ilogb(bits) - 50) : 1;
    return framing.framed ? std::max(8.0, finest) : finest;
}

std::vector<int64_t>
CountUnits(const std::vector<Link>& flows, const std::vector<LinkRoute>& routes, double unit)
{
    std::vector<int64_t> units;
    std::vector<double> routed(flows.size());
    for (const auto& [flow, links, bits] : routes)
    {
        const double before = std::ceil(routed[flow] / unit);
        const double demand = flows[flow].demand;
        routed[flow] += bits;
        routed[flow] =
            std::abs(routed[flow] - demand) <= ROUTE_TOLERANCE * demand ? demand : routed[flow];
        units.push_back(static_cast<int64_t>(std::ceil(routed[flow] / unit) - before));
    }
    return units;
}

BatchPlan::BatchPlan(const BatchTask& task, uint32_t batches)
    : m_batches(batches),
      m_framing(task.framing),
      m_delays(task.delays),
      m_queues(task.flows.size())
{
    const auto routes = GetLinkRoutes(task.routing);
    m_unit = ChooseUnit(routes, m_framing);
    const auto units = CountUnits(task.flows, routes, m_unit);
    std::vector<std::vector<uint32_t>> legsByHop(task.routing.hops.size());
    std::vector<double> loads(legsByHop.size());
    std::vector<double> padded(legsByHop.size());
    for (std::size_t i = 0; i < routes.size(); ++i)
    {
        const auto& [flow, hops, bits] = routes[i];
        m_queues.AddRoute(flow, hops.size(), m_unit * static_cast<double>(units[i]));
        for (auto hop : hops)
        {
            legsByHop[hop].push_back(m_legs.size());
            m_legs.push_back({flow, false, units[i]});
            loads[hop] += bits / batches;
            padded[hop] += m_unit * static_cast<double>(GetBatch(m_legs.back(), batches - 1));
        }
        m_legs.back().isLastHop = true;
    }
    Schedule period = task.schedule;
    for (auto& transmission : period)
    {
        transmission.start /= batches;
        transmission.duration /= batches;
    }
    // A unit more than was planned would overload a grant that carries a fraction of a bit.
    m_framing.grain = m_unit;
    m_grants = PlanFrames(period, loads, m_framing, padded);
    const double length = GetLength(period);
    RequirePlayable(0, GetTick(length, m_framing));
    m_period = std::max<int64_t>(1, static_cast<int64_t>(GetTick(length, m_framing)));
    double frames = 0;
    for (const auto& grant : m_grants)
    {
        m_period = std::max(m_period, grant.GetEnd() + m_framing.guard);
        frames += std::ceil(grant.bits / 8 / m_framing.maxFrameBytes);
    }
    Deal(legsByHop);
    SetLags();
    RequirePlayable(frames * batches,
                    static_cast<double>(m_period) * static_cast<double>(CountPeriods()));
}

uint32_t
BatchPlan::ChooseBatches(const BatchTask& task)
{
    auto getFinish = [](const BatchPlan& plan) {
        return static_cast<double>(plan.m_period) * static_cast<double>(plan.CountPeriods());
    };
    const BatchPlan whole(task, 1);
    uint32_t best = 1;
    double soonest = getFinish(whole);
    for (uint32_t batches = BATCHES_PER_LAG * whole.m_mostLag; batches > 1;
         batches = batches * 2 / 3)
    {
        const BatchPlan plan(task, batches);
        if (!task.framing.framed &&
            IsClockFineEnough(plan.m_grants, GetLength(task.schedule) / batches))
        {
            return batches;
        }
        if (task.framing.framed && getFinish(plan) < soonest)
        {
            soonest = getFinish(plan);
            best = batches;
        }
    }
    return best;
}

std::vector<LoadedGrant>
BatchPlan::GetGrantsOf(uint64_t period) const
{
    std::vector<LoadedGrant> grants;
    for (std::size_t grant = 0; grant < m_grants.size(); ++grant)
    {
        if (LoadedGrant loaded = Load(period, grant); !loaded.portions.empty())
        {
            grants.push_back(std::move(loaded));
        }
    }
    return grants;
}

std::vector<int64_t>
BatchPlan::GetArrivals() const
{
    std::vector<int64_t> arrivals(m_queues.GetFlows().size());
    std::map<std::pair<uint64_t, std::size_t>, int64_t> ends;
    for (const Leg& leg : m_legs)
    {
        if (!leg.isLastHop || leg.firstGrant == SIZE_MAX)
        {
            continue;
        }
        const uint64_t period = uint64_t{m_batches} - 1 + leg.lag;
        const auto [end, isNew] = ends.emplace(std::pair(period, leg.lastGrant), 0);
        end->second = isNew ? Load(period, leg.lastGrant).grant.GetEnd() : end->second;
        int64_t& arrival = arrivals[leg.flow];
        arrival = std::max(arrival,
                           static_cast<int64_t>(period) * m_period + end->second +
                               m_delays[m_grants[leg.lastGrant].link]);
    }
    return arrivals;
}

void
BatchPlan::Deal(const std::vector<std::vector<uint32_t>>& legsByHop)
{
    struct Progress
    {
        double bits{0};   //!< Of the hop's grants so far
        int64_t dealt{0}; //!< Likewise, in units
        std::size_t leg{0};
        int64_t offset{0};
    };

    std::vector<Progress> progress(legsByHop.size());
    m_pieces.resize(m_grants.size());
    for (std::size_t grant = 0; grant < m_grants.size(); ++grant)
    {
        const auto& legs = legsByHop[m_grants[grant].link];
        auto& [bits, dealt, next, offset] = progress[m_grants[grant].link];
        bits += m_grants[grant].bits;
        for (const auto end = static_cast<int64_t>(bits / m_unit);
             dealt < end && next < legs.size();)
        {
            Leg& leg = m_legs[legs[next]];
            const int64_t size = GetBatch(leg, m_batches - 1);
            const int64_t units = std::min(end - dealt, size - offset);
            if (units > 0)
            {
                m_pieces[grant].push_back({legs[next], offset, units});
                leg.firstGrant = std::min(leg.firstGrant, grant);
                leg.lastGrant = grant;
            }
            dealt += units;
            offset = offset + units < size ? offset + units : 0;
            next += offset == 0 ? 1 : 0;
        }
    }
}

void
BatchPlan::SetLags()
{
    for (std::size_t i = 1; i < m_legs.size(); ++i)
    {
        const Leg& before = m_legs[i - 1];
        Leg& leg = m_legs[i];
        if (before.isLastHop || before.firstGrant == SIZE_MAX || leg.firstGrant == SIZE_MAX)
        {
            continue;
        }
        const PlannedGrant& last = m_grants[before.lastGrant];
        const int64_t early = last.GetEnd() + m_delays[last.link] - m_grants[leg.firstGrant].start;
        leg.lag = before.lag + static_cast<uint32_t>(early > 0 ? (early - 1) / m_period + 1 : 0);
        m_mostLag = std::max(m_mostLag, leg.lag);
    }
}

int64_t
BatchPlan::GetBatch(const Leg& leg, uint64_t batch) const
{
    const auto rest = static_cast<uint64_t>(leg.units % m_batches);
    return leg.units / m_batches +
           static_cast<int64_t>((batch + 1) * rest / m_batches - batch * rest / m_batches);
}

LoadedGrant
BatchPlan::Load(uint64_t period, std::size_t grant) const
{
    LoadedGrant loaded{m_grants[grant], {}};
    int64_t total = 0;
    for (const auto& piece : m_pieces[grant])
    {
        const Leg& leg = m_legs[piece.leg];
        const bool isDue = period >= leg.lag && period - leg.lag < m_batches;
        if (const int64_t units =
                isDue ? std::min(piece.units, GetBatch(leg, period - leg.lag) - piece.offset) : 0;
            units > 0)
        {
            loaded.portions.push_back({piece.leg, m_unit * static_cast<double>(units)});
            total += units;
        }
    }
    Lighten(loaded.grant, m_unit * static_cast<double>(total), m_framing);
    return loaded;
}

} // namespace ns3::mccr
