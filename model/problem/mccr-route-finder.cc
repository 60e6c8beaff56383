// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-finder.h"

#include "mccr-magnitude.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace ns3::mccr
{

namespace
{

/// Over all nodes: 160 MB.
constexpr std::size_t KEPT_HOPS = 10000000;

/// The fraction of a hop's airtime by which its strength settles ties.
constexpr double TIE = 1e-9;

constexpr double WORK_OF_ASKING = 10;

} // namespace

RouteFinder::RouteFinder(std::size_t count, Problem::Snr snr, RateFunction rate)
    : m_snr(std::move(snr)),
      m_rate(std::move(rate)),
      m_inbound(count)
{
}

std::vector<uint32_t>
RouteFinder::FindTree(uint32_t root, const std::vector<uint32_t>& wanted)
{
    std::vector<uint32_t> next(m_inbound.size(), NO_NODE);
    std::vector<double> distance(next.size(), INFINITY);
    // When a node's best hops are due, or else the rest of them.
    using Event = std::tuple<double, uint32_t, bool>;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
    auto relax = [&](uint32_t node, const Hop& hop) {
        if (distance[node] + hop.cost < distance[hop.sender])
        {
            distance[hop.sender] = distance[node] + hop.cost;
            next[hop.sender] = node;
            events.emplace(distance[hop.sender], hop.sender, false);
        }
    };
    distance[root] = 0;
    events.emplace(0, root, false);
    double farthest = INFINITY;
    while (!events.empty() && std::get<0>(events.top()) < farthest)
    {
        const auto [due, node, isRest] = events.top();
        events.pop();
        if (isRest)
        {
            for (uint32_t sender = 0; sender < next.size(); ++sender)
            {
                if (distance[sender] > due)
                {
                    relax(node, {GetCost(m_snr(sender, node)), sender});
                    m_work += WORK_OF_ASKING;
                }
            }
        }
        else if (due == distance[node])
        {
            const auto& [hops, restCost] = GetInbound(node);
            for (auto hop = hops.begin(); hop != hops.end() && due + hop->cost < farthest; ++hop)
            {
                relax(node, *hop);
                ++m_work;
            }
            events.emplace(due + restCost, node, true);
        }
        else
        {
            continue;
        }
        farthest = wanted.empty() ? INFINITY : 0;
        for (auto source : wanted)
        {
            farthest = std::max(farthest, distance[source]);
        }
    }
    return next;
}

double
RouteFinder::GetCost(double snr) const
{
    const double rate = GetHopRate(m_rate, snr);
    return rate > 0 ? (1 + TIE / (1 + snr)) / rate : INFINITY;
}

const RouteFinder::Inbound&
RouteFinder::GetInbound(uint32_t node)
{
    if (m_inbound[node])
    {
        return *m_inbound[node];
    }
    std::vector<std::pair<double, uint32_t>> heard;
    heard.reserve(m_inbound.size());
    for (uint32_t sender = 0; sender < m_inbound.size(); ++sender)
    {
        heard.emplace_back(sender == node ? 0 : -m_snr(sender, node), sender);
    }
    m_work += WORK_OF_ASKING * static_cast<double>(heard.size());
    // The last of all is as weak as the node's own entry, and so is no hop.
    const auto rest = heard.begin() + static_cast<std::ptrdiff_t>(
                                          std::min(heard.size() - 1, KEPT_HOPS / heard.size()));
    std::nth_element(heard.begin(), rest, heard.end());
    std::sort(heard.begin(), rest);
    Inbound inbound{{}, GetCost(-rest->first)};
    for (auto entry = heard.begin(); entry != rest; ++entry)
    {
        const double cost = GetCost(-entry->first);
        if (std::isinf(cost))
        {
            break;
        }
        inbound.hops.push_back({cost, entry->second});
    }
    return m_inbound[node].emplace(std::move(inbound));
}

std::vector<uint32_t>
FollowTree(const std::vector<uint32_t>& next, uint32_t node)
{
    std::vector<uint32_t> nodes{node};
    while (next[nodes.back()] != NO_NODE)
    {
        nodes.push_back(next[nodes.back()]);
    }
    return nodes;
}

} // namespace ns3::mccr
