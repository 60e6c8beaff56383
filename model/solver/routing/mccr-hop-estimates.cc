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
            return std::pair(mesh.GetSnr(from, a), a) > std::pair(mesh.GetSnr(from, b), b);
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
    const RadioModel& radio = m_mesh.GetRadioModel();
    // These are only estimates, so they may take powers out of their sum again.
    std::vector<double> heard(m_mesh.GetCount());
    std::vector<ResolvedMode> members;
    std::vector<const ResolvedMode*> sending(heard.size());
    std::vector<const ResolvedMode*> receiving(heard.size());
    members.reserve(group.size());
    for (const auto& hop : group)
    {
        members.push_back(radio.Resolve({m_mesh.GetHop(hop.from, hop.to), hop.level, hop.channel}));
        sending[hop.from] = receiving[hop.to] = &members.back();
    }
    for (uint32_t node = 0; node < heard.size(); ++node)
    {
        const ResolvedMode into = radio.Resolve({m_mesh.GetHop(node, node)});
        for (const auto& member : members)
        {
            heard[node] += member.mode.channel == channel ? into.GetPowerFrom(member) : 0;
        }
    }
    for (uint32_t node = 0; node < heard.size(); ++node)
    {
        // A node that sends on this channel already keeps its level, and so disturbs nobody more.
        const bool stays = sending[node] && sending[node]->mode.channel == channel;
        const ResolvedMode from = radio.Resolve({m_mesh.GetHop(node, node)});
        double loss = 1;
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            const ValuedHop& hop = group[i];
            if (hop.from == node || hop.to == node)
            {
                continue;
            }
            const double others = std::max(0.0, heard[hop.to] - members[i].signal);
            const bool isHarmed = !stays && hop.channel == channel;
            loss -= GetPrice(hop.from, hop.to) *
                    (isHarmed ? radio.GetRate(members[i], others + members[i].GetPowerFrom(from))
                              : hop.value);
        }
        for (auto to : neighbours[node])
        {
            const uint32_t hop = m_mesh.GetHop(node, to);
            const uint16_t level = stays ? sending[node]->mode.level : 0;
            const ResolvedMode joiner = radio.Resolve({hop, level, channel});
            const bool isTaken = receiving[to] && receiving[to] != sending[node] &&
                                 radio.InConflict(receiving[to]->mode, joiner.mode);
            if (isKnown[hop] || sending[to] || isTaken)
            {
                continue;
            }
            const double rate =
                radio.GetRate(joiner, std::max(0.0, heard[to] - (stays ? joiner.signal : 0)));
            if (rate > 0 && std::max(0.0, loss) / rate < m_prices[hop])
            {
                m_prices[hop] = std::max(0.0, loss) / rate;
                m_hosts[hop] = &group;
                m_channels[hop] = channel;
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
