// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-tsch-cells.h"

#include "../../problem/mccr-relay-queues.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-output-file.h"
#include "../text/mccr-text-file.h"
#include "mccr-hopping.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <set>

namespace ns3::mccr
{

namespace
{

/// The length of the default hopping sequence in Contiki-NG and TSCH-Sim.
constexpr uint32_t DEFAULT_HOPS = 4;

/// The cells of one node in a default build of Contiki-NG.
constexpr uint32_t DEFAULT_CELLS = 32;

bool
CollideByDefault(const std::vector<uint16_t>& offsets)
{
    std::set<uint32_t> places;
    for (uint16_t offset : offsets)
    {
        places.insert(offset % DEFAULT_HOPS);
    }
    return places.size() < offsets.size();
}

/// A stack sends one packet in a cell, and each flow is at least one packet.
void
WarnOfSharedCells(const ScheduleResult& result, ExportMessages& messages)
{
    if (!result.solution.routing)
    {
        return;
    }
    const auto& hops = result.solution.routing->hops;
    std::vector<std::set<uint32_t>> flows(hops.size());
    for (const auto& route : GetLinkRoutes(*result.solution.routing))
    {
        for (auto hop : route.links)
        {
            flows[hop].insert(route.flow);
        }
    }
    std::vector<std::size_t> cells(hops.size());
    for (const auto& t : result.solution.schedule)
    {
        cells[t.link] += std::lround(t.duration / result.scenario.radio.slot);
    }
    for (std::size_t hop = 0; hop < hops.size(); ++hop)
    {
        if (const auto& nodes = result.scenario.network.nodes; cells[hop] < flows[hop].size())
        {
            messages.warnings.push_back(
                Join(Quote(nodes[hops[hop].sender].name),
                     " has fewer cells for ",
                     Quote(nodes[hops[hop].receiver].name),
                     " than the ",
                     flows[hop].size(),
                     " flows that it sends there, and a cell carries one packet; give a rate of "
                     "one packet a slot, and demands of whole packets"));
            return;
        }
    }
}

} // namespace

TschCells::TschCells(const Roster& roster, std::vector<uint16_t> sequence)
    : m_roster(roster),
      m_sequence(std::move(sequence)),
      m_offsets(m_sequence.empty() ? m_sequence : FindSeparateOffsets(m_sequence)),
      m_channels(roster.slots)
{
    for (const auto& own : roster.duties)
    {
        for (const auto& duty : own)
        {
            for (uint32_t slot = duty.first; slot < duty.end && duty.sends; ++slot)
            {
                m_channels[slot].push_back(duty.channel);
            }
        }
    }
    for (auto& channels : m_channels)
    {
        std::sort(channels.begin(), channels.end());
        channels.erase(std::unique(channels.begin(), channels.end()), channels.end());
        if (!m_offsets.empty() && channels.size() > m_offsets.size())
        {
            throw Error(Join("a slot uses ",
                             channels.size(),
                             " channels, and the hopping sequence keeps only ",
                             m_offsets.size(),
                             " apart; solve with RadioParameters::channels=",
                             m_offsets.size(),
                             ", or give an ExportSettings::hoppingSequence with more channels"));
        }
    }
}

uint16_t
TschCells::GetOffset(uint32_t slot, uint16_t channel) const
{
    if (m_offsets.empty())
    {
        return channel;
    }
    // Channels are alike, so each slot may number its own anew.
    const auto& used = m_channels[slot];
    return m_offsets[std::lower_bound(used.begin(), used.end(), channel) - used.begin()];
}

uint32_t
TschCells::Count(std::size_t node) const
{
    uint32_t count = m_roster.reserved;
    for (const auto& duty : m_roster.duties[node])
    {
        count += duty.end - duty.first;
    }
    return count;
}

void
TschCells::WriteTable(std::ostream& out, const Network& network) const
{
    out << "node,slot,channel_offset,direction,neighbour,power_dbm,rate_bps\n";
    for (std::size_t node = 0; node < network.nodes.size(); ++node)
    {
        const std::string name = ToCsvCell(network.nodes[node].name);
        ForEach(node, [&](const Roster::Duty& duty, uint32_t slot, uint16_t offset) {
            out << name << ',' << slot << ',' << offset << (duty.sends ? ",tx," : ",rx,")
                << ToCsvCell(network.nodes[duty.neighbour].name) << ','
                << FormatExactly(duty.powerDbm) << ',' << FormatExactly(duty.rate) << '\n';
        });
    }
}

void
TschCells::Advise(const ScheduleResult& result, ExportMessages& messages) const
{
    const NetworkScenario& scenario = result.scenario;
    const auto& nodes = scenario.network.nodes;
    AdviseOnSequence(messages);
    WarnOfSharedCells(result, messages);
    if (!scenario.radio.ackSinrDb)
    {
        messages.notes.emplace_back("TSCH acknowledges each frame in its slot; "
                                    "RadioParameters::ackSinrDb plans for that");
    }
    if (const auto node = m_roster.FindSharedReceiver())
    {
        messages.warnings.push_back(
            Join(Quote(nodes[*node].name),
                 " receives from several nodes in one slot, which a TSCH radio cannot do; solve "
                 "with RadioParameters::singleReception"));
    }
    std::size_t busiest = 0;
    for (std::size_t node = 1; node < nodes.size(); ++node)
    {
        if (Count(node) > Count(busiest))
        {
            busiest = node;
        }
    }
    if (Count(busiest) > DEFAULT_CELLS)
    {
        messages.warnings.push_back(Join(Quote(nodes[busiest].name),
                                         " has ",
                                         Count(busiest),
                                         " cells, and a default build of Contiki-NG holds ",
                                         DEFAULT_CELLS,
                                         "; raise its TSCH_SCHEDULE_CONF_MAX_LINKS"));
    }
}

void
TschCells::AdviseOnSequence(ExportMessages& messages) const
{
    std::string needed;
    for (uint16_t channel : m_sequence)
    {
        needed += Join(needed.empty() ? "the hopping sequence " : ",", channel);
    }
    if (m_sequence.empty())
    {
        int span = 0;
        for (const auto& used : m_channels)
        {
            span = std::max(span, used.empty() ? 0 : used.back() - used.front());
        }
        needed = span == 0
                     ? "no particular hopping sequence"
                     : Join("a hopping sequence of ", span + 1, " or more channels, none twice");
    }
    messages.notes.push_back(
        Join("the slotframe has the length ", m_roster.slots, ", and needs ", needed));
    const auto clash = std::find_if(m_channels.begin(), m_channels.end(), CollideByDefault);
    if (m_sequence.empty() && clash != m_channels.end())
    {
        messages.warnings.push_back(
            Join("cells of slot ",
                 clash - m_channels.begin(),
                 " collide under the default hopping sequence of Contiki-NG and TSCH-Sim, which "
                 "has ",
                 DEFAULT_HOPS,
                 " channels; to keep it, give ExportSettings::hoppingSequence=15,25,26,20"));
    }
}

} // namespace ns3::mccr
