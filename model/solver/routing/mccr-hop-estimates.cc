// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hop-estimates.h"

#include "../core/mccr-tuning.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

HopEstimates::Neighbours
HopEstimates::FindNeighbours(const Mesh& mesh)
{
    Neighbours neighbours;
    std::vector<uint32_t> nodes(mesh.GetCount());
    for (uint32_t from = 0; from < mesh.GetCount(); ++from)
    {
        std::iota(nodes.begin(), nodes.end(), 0);
        const auto end = nodes.begin() +
                         static_cast<std::ptrdiff_t>(std::min(ESTIMATED_NEIGHBOURS, nodes.size()));
        std::partial_sort(nodes.begin(), end, nodes.end(), [&](auto a, auto b) {
            return std::pair(mesh.GetPower(from, a), a) > std::pair(mesh.GetPower(from, b), b);
        });
        std::copy_if(nodes.begin(),
                     end,
                     std::back_inserter(neighbours.emplace_back()),
                     [&](auto to) { return mesh.GetSolo(from, to) > 0; });
    }
    return neighbours;
}

HopEstimates::HopEstimates(const Mesh& mesh,
                           const Neighbours& neighbours,
                           const std::vector<ValuedHop>& known,
                           const std::vector<HopPhase>& phases,
                           Budget& budget)
    : m_mesh(mesh),
      m_hosts(std::size_t{mesh.GetCount()} * mesh.GetCount()),
      m_channels(m_hosts.size())
{
    m_prices.reserve(m_hosts.size());
    for (uint32_t to = 0; to < mesh.GetCount(); ++to)
    {
        for (uint32_t from = 0; from < mesh.GetCount(); ++from)
        {
            m_prices.push_back(1 / mesh.GetSolo(from, to));
        }
    }
    std::vector<bool> isKnown(m_prices.size());
    for (const auto& hop : known)
    {
        m_prices[GetPlace(hop.from, hop.to)] = hop.value;
        isKnown[GetPlace(hop.from, hop.to)] = true;
    }
    for (const auto& phase : phases)
    {
        if (!budget.Spend(
                static_cast<double>(mesh.GetCount() * (phase.hops.size() + ESTIMATED_NEIGHBOURS))))
        {
            break;
        }
        uint16_t used = 0;
        for (const auto& hop : phase.hops)
        {
            used = std::max<uint16_t>(used, hop.channel + 1);
        }
        // Nothing is better than a channel of its own.
        for (uint16_t channel = used < mesh.GetChoices().channels ? used : 0;
             channel < std::min<uint32_t>(used + 1, mesh.GetChoices().channels);
             ++channel)
        {
            TryGroup(phase.hops, channel, neighbours, isKnown);
        }
    }
}

void
HopEstimates::TryGroup(const HopGroup& group,
                       uint16_t channel,
                       const Neighbours& neighbours,
                       const std::vector<bool>& isKnown)
{
    // A quote is only an estimate, so it may take powers out of their sum again.
    std::vector<double> heard(m_mesh.GetCount());
    std::vector<bool> sends(heard.size());
    std::vector<bool> isTaken(heard.size());   // As a receiver
    std::vector<double> factors(heard.size()); // On the power of each sender on this channel
    for (const auto& hop : group)
    {
        sends[hop.from] = true;
        isTaken[hop.to] = m_mesh.singleReception || hop.channel != channel;
        factors[hop.from] = hop.channel == channel ? m_mesh.GetLevels(hop.from)[hop.level] : 0;
    }
    for (uint32_t node = 0; node < heard.size(); ++node)
    {
        for (const auto& hop : group)
        {
            heard[node] += factors[hop.from] * m_mesh.GetPower(hop.from, node);
        }
    }
    auto getRate = [&](uint32_t from, uint32_t to, double factor, double more) {
        const double full = m_mesh.GetPower(from, to);
        return m_mesh.rate(
            GetSinr(factor * full, std::max(0.0, heard[to] - factors[from] * full) + more));
    };
    for (uint32_t node = 0; node < heard.size(); ++node)
    {
        // A node that sends on this channel already keeps its level, and so disturbs nobody more.
        const bool stays = factors[node] > 0;
        double loss = 1;
        for (const auto& [from, to, rate, level, own] : group)
        {
            if (from != node && to != node)
            {
                loss -= GetPrice(from, to) *
                        (stays || own != channel
                             ? rate
                             : getRate(from, to, factors[from], m_mesh.GetPower(node, to)));
            }
        }
        for (auto to : neighbours[node])
        {
            const std::size_t place = GetPlace(node, to);
            const bool isOpen = !isKnown[place] && !sends[to] && !isTaken[to];
            if (const double rate = isOpen ? getRate(node, to, stays ? factors[node] : 1, 0) : 0;
                rate > 0 && std::max(0.0, loss) / rate < m_prices[place])
            {
                m_prices[place] = std::max(0.0, loss) / rate;
                m_hosts[place] = &group;
                m_channels[place] = channel;
            }
        }
    }
}

HopGroup
HopEstimates::GetGroup(uint32_t from, uint32_t to) const
{
    HopGroup group{{from, to, 0, 0, m_channels[GetPlace(from, to)]}};
    if (const HopGroup* host = m_hosts[GetPlace(from, to)])
    {
        for (const auto& hop : *host)
        {
            group.front().level = hop.from == from && hop.channel == group.front().channel
                                      ? hop.level
                                      : group.front().level;
            group.insert(group.end(), hop.from != from && hop.to != from ? 1 : 0, hop);
        }
    }
    return MakeGroup(m_mesh, std::move(group));
}

} // namespace ns3::mccr
