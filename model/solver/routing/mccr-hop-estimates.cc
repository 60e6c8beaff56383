// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hop-estimates.h"

namespace ns3::mccr
{

/// Longer hops hardly ever fit into a group as it is.
static constexpr std::size_t ESTIMATED_NEIGHBOURS = 16;

HopEstimates::Neighbours
HopEstimates::FindNeighbours(const Mesh& mesh)
{
    Neighbours neighbours(mesh.GetCount());
    std::vector<std::pair<double, uint32_t>> hops;
    for (uint32_t from = 0; from < mesh.GetCount(); ++from)
    {
        hops.clear();
        for (uint32_t to = 0; to < mesh.GetCount(); ++to)
        {
            if (mesh.GetSolo(from, to) > 0)
            {
                hops.emplace_back(-mesh.GetSnr(from, to), mesh.GetHop(from, to));
            }
        }
        const auto end =
            hops.begin() + static_cast<std::ptrdiff_t>(std::min(ESTIMATED_NEIGHBOURS, hops.size()));
        std::partial_sort(hops.begin(), end, hops.end());
        std::for_each(hops.begin(), end, [&](auto& hop) {
            neighbours[from].push_back(hop.second);
        });
    }
    return neighbours;
}

HopEstimates::HopEstimates(const Mesh& mesh,
                           const Neighbours& neighbours,
                           const std::vector<LinkPrice>& known,
                           const std::vector<TimedGroup>& groups,
                           Budget& budget)
    : prices(mesh.GetRadioModel().CountLinks()),
      m_radio(mesh.GetRadioModel())
{
    for (uint32_t hop = 0; hop < prices.size(); ++hop)
    {
        prices[hop] = 1 / mesh.GetSolo(hop);
    }
    std::vector<bool> isKnown(prices.size());
    for (const auto& hop : known)
    {
        prices[hop.link] = hop.price;
        isKnown[hop.link] = true;
    }
    for (const auto& [group, seconds] : groups)
    {
        if (!budget.Spend(
                static_cast<double>(mesh.GetCount() * (group.size() + ESTIMATED_NEIGHBOURS))))
        {
            break;
        }
        uint16_t used = 0;
        for (const auto& mode : group)
        {
            used = std::max<uint16_t>(used, mode.channel + 1);
        }
        // Nothing is better than a channel of its own.
        const uint16_t open = m_radio.CountOpenChannels(used);
        for (uint16_t channel = used < open ? used : 0; channel < open; ++channel)
        {
            TryGroup(group, channel, neighbours, isKnown);
        }
    }
}

void
HopEstimates::TryGroup(const Group& group,
                       uint16_t channel,
                       const Neighbours& neighbours,
                       const std::vector<bool>& isKnown)
{
    const auto interference = m_radio.GetInterference(group);
    std::vector<ResolvedMode> members;
    std::vector<double> values;
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        members.push_back(m_radio.Resolve(group[i]));
        values.push_back(prices[group[i].link] * m_radio.GetRate(members[i], interference[i]));
    }
    std::vector<const ResolvedMode*> staying;
    for (uint32_t node = 0; node < neighbours.size(); ++node)
    {
        if (neighbours[node].empty())
        {
            continue;
        }
        // The members at the node leave. If it sent on this channel, it keeps its level, and so
        // disturbs nobody more. These are only estimates, so one hop stands for all of a node's.
        const ResolvedMode any = m_radio.Resolve({neighbours[node].front(), 0, channel});
        const auto own = std::find_if(group.begin(), group.end(), [&](Mode mode) {
            return m_radio.GetSender(mode.link) == node && mode.channel == channel;
        });
        double loss = 1;
        staying.clear();
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            if (m_radio.GetSender(group[i].link) == node ||
                m_radio.GetReceiver(group[i].link) == node)
            {
                continue;
            }
            staying.push_back(&members[i]);
            const bool isHarmed = own == group.end() && group[i].channel == channel;
            loss -= isHarmed ? prices[group[i].link] *
                                   m_radio.GetRate(members[i],
                                                   interference[i] + members[i].GetPowerFrom(any))
                             : values[i];
        }
        loss = std::max(0.0, loss);
        for (auto hop : neighbours[node])
        {
            const ResolvedMode joiner =
                m_radio.Resolve({hop, own == group.end() ? uint16_t{0} : own->level, channel});
            if (isKnown[hop] || loss >= prices[hop] * m_radio.GetRate(joiner, 0))
            {
                continue;
            }
            double heard = 0;
            for (const ResolvedMode* other : staying)
            {
                heard += other->mode.channel == channel ? joiner.GetPowerFrom(*other) : 0;
            }
            const double rate = m_radio.GetRate(joiner, heard);
            auto conflicts = [&](const ResolvedMode* other) {
                return m_radio.InConflict(other->mode, joiner.mode);
            };
            if (loss < prices[hop] * rate &&
                std::none_of(staying.begin(), staying.end(), conflicts))
            {
                prices[hop] = loss / rate;
                m_insertions[hop] = {&group, joiner.mode};
            }
        }
    }
}

Group
HopEstimates::GetGroup(uint32_t hop) const
{
    const auto insertion = m_insertions.find(hop);
    if (insertion == m_insertions.end())
    {
        return {{hop}};
    }
    Group group{insertion->second.mode};
    for (const auto& mode : *insertion->second.group)
    {
        if (!m_radio.InConflict(mode, group.front()))
        {
            group.push_back(mode);
        }
    }
    return group;
}

} // namespace ns3::mccr
