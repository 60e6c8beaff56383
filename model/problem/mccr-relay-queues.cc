// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-relay-queues.h"

#include "mccr-route-plan.h"

#include <algorithm>

namespace ns3::mccr
{

/// A schedule that passes the check may lack half this fraction of a link's load.
static constexpr double LOAD_ROUNDING = 2e-9;

std::vector<LinkRoute>
GetLinkRoutes(const RoutePlan& plan)
{
    std::vector<LinkRoute> routes;
    for (auto& links : GetRouteHops(plan))
    {
        const FlowRoute& route = plan.routes[routes.size()];
        routes.push_back({route.flow, std::move(links), route.bits});
    }
    return routes;
}

RelayQueues::RelayQueues(const std::vector<LinkRoute>& routes, std::size_t links)
    : m_queues(links)
{
    for (const auto& [flow, crossed, bits] : routes)
    {
        const auto first = static_cast<uint32_t>(m_legs.size());
        for (auto link : crossed)
        {
            m_legs.push_back({link, flow, m_legs.size() + 1 == first + crossed.size()});
            m_queues[link].load += bits;
        }
        if (bits > 0 && !crossed.empty())
        {
            Enqueue({first, bits});
        }
    }
}

const std::vector<RelayQueues::LegBits>&
RelayQueues::Send(uint32_t link, double bits)
{
    Queue& queue = m_queues[link];
    const double rounding = LOAD_ROUNDING * queue.load;
    m_sent.clear();
    for (double room = bits; bits > 0 && queue.front < queue.entries.size();)
    {
        LegBits& entry = queue.entries[queue.front];
        const bool fits = entry.bits <= room + rounding;
        if (!fits && room <= rounding && !m_sent.empty())
        {
            break;
        }
        const double sent = fits ? entry.bits : room;
        m_sent.push_back({entry.leg, sent});
        entry.bits -= sent;
        queue.ready -= sent;
        room -= sent;
        if (!fits)
        {
            break;
        }
        ++queue.front;
    }
    // Sums gather rounding, which must neither hide bits nor leave some that are not there.
    queue.ready = queue.front == queue.entries.size()
                      ? 0
                      : std::max(queue.ready, queue.entries[queue.front].bits);
    for (const auto& [leg, sent] : m_sent)
    {
        if (!m_legs[leg].isLast)
        {
            Enqueue({leg + 1, sent});
        }
    }
    return m_sent;
}

std::vector<uint32_t>
RelayQueues::GetWaitingLegs() const
{
    std::vector<uint32_t> legs;
    for (const Queue& queue : m_queues)
    {
        for (std::size_t i = queue.front; i < queue.entries.size(); ++i)
        {
            legs.push_back(queue.entries[i].leg);
        }
    }
    return legs;
}

void
RelayQueues::Enqueue(LegBits entry)
{
    Queue& queue = m_queues[m_legs[entry.leg].link];
    queue.ready += entry.bits;
    if (queue.front < queue.entries.size() && queue.entries.back().leg == entry.leg)
    {
        queue.entries.back().bits += entry.bits;
        return;
    }
    queue.entries.push_back(entry);
}

} // namespace ns3::mccr
