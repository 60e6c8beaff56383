// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-queues.h"

#include <algorithm>

namespace ns3::mccr
{

RouteQueues::RouteQueues(std::size_t flows)
    : m_flows(flows)
{
}

void
RouteQueues::AddRoute(uint32_t flow, std::size_t hops, double bits)
{
    const std::size_t first = m_queues.size();
    m_queues.resize(first + hops, {{}, flow, false});
    m_queues.at(first).bits.Add(bits);
    m_queues.back().isLastHop = true;
}

double
RouteQueues::Dequeue(const Portion& portion)
{
    PowerSum& queued = m_queues[portion.queue].bits;
    const double bits = std::min(portion.bits, queued.Without(0));
    queued.Add(-bits);
    return bits;
}

void
RouteQueues::NoteSent(const std::vector<Portion>& frame)
{
    Count(frame, &FrameCounts::sent);
}

void
RouteQueues::Forward(const std::vector<Portion>& frame, Time arrival)
{
    Count(frame, &FrameCounts::received);
    for (const auto& [queue, bits] : frame)
    {
        if (m_queues[queue].isLastHop)
        {
            Flow& flow = m_flows[m_queues[queue].flow];
            flow.deliveredBits.Add(bits);
            flow.lastDelivery = std::max(flow.lastDelivery, arrival);
        }
        else
        {
            m_queues[queue + 1].bits.Add(bits);
        }
    }
}

void
RouteQueues::NoteLost(const std::vector<Portion>& frame, const std::string& reason)
{
    ++m_losses[reason];
    for (const auto& [queue, bits] : frame)
    {
        m_flows[m_queues[queue].flow].lostBits += bits;
    }
}

void
RouteQueues::Count(const std::vector<Portion>& frame, uint64_t FrameCounts::*count)
{
    ++(m_frames.*count);
    const Flow* last = nullptr;
    for (const auto& portion : frame)
    {
        Flow& flow = m_flows[m_queues[portion.queue].flow];
        if (&flow != last)
        {
            ++(flow.frames.*count);
        }
        last = &flow;
    }
}

Load::Load(std::shared_ptr<RouteQueues> queues, std::vector<Portion> portions)
    : m_queues(std::move(queues)),
      m_portions(std::move(portions))
{
}

void
Load::Dequeue()
{
    for (auto portion = m_portions.rbegin(); portion != m_portions.rend(); ++portion)
    {
        if (const double bits = m_queues->Dequeue(*portion); bits > 0)
        {
            m_unsent.push_back({portion->queue, m_left});
            m_left += bits;
        }
    }
}

std::vector<Portion>
Load::Take(double bits)
{
    std::vector<Portion> taken;
    const double after = std::max(0.0, m_left - bits);
    while (m_left > after)
    {
        const auto [queue, bitsBehind] = m_unsent.back();
        const double end = std::max(after, bitsBehind);
        taken.push_back({queue, m_left - end});
        m_left = end;
        if (end == bitsBehind)
        {
            m_unsent.pop_back();
        }
    }
    return taken;
}

} // namespace ns3::mccr
