// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-drop-table.h"

#include "../model/device/mac/mccr-station.h"
#include "../model/problem/mccr-text.h"

#include "ns3/node.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include <boost/format.hpp>

namespace ns3::mccr
{

namespace
{

constexpr const char* ROW = "%-14s %9s %-8s %s\n";

/// A MAC keeps a packet until its guard has passed, and by then it may have arrived.
uint64_t
CountUnderWay(const Outbox& outbox)
{
    uint64_t count = 0;
    for (const auto& [key, queue] : outbox.queues)
    {
        for (const auto& msdu : queue.packets.GetMsdus(SIZE_MAX))
        {
            count += msdu->hasArrived || msdu->isEcho ? 0 : 1;
        }
    }
    return count;
}

const char*
GetUnit(DropReason reason)
{
    // The sender has counted that packet, or has sent it another way.
    if (reason == DropReason::INCOMPLETE)
    {
        return "parts";
    }
    const bool isOfPhy = reason <= DropReason::RADIO_OFF || reason == DropReason::WRONG_CHANNEL ||
                         reason == DropReason::ACK_LOST;
    return isOfPhy ? "frames" : "packets";
}

/// Empty if all counts are 0.
std::string
FormatRow(const std::string& name, const char* unit, const std::map<uint32_t, uint64_t>& byNode)
{
    uint64_t total = 0;
    for (const auto& [node, count] : byNode)
    {
        total += count;
    }
    if (total == 0)
    {
        return "";
    }
    const auto& [node, most] =
        *std::max_element(byNode.begin(), byNode.end(), [](auto& a, auto& b) {
            return a.second < b.second;
        });
    return (boost::format(ROW) % name % Join(total) % unit % Join("node ", node, " (", most, ")"))
        .str();
}

} // namespace

void
DropTable::Add(Ptr<MccrNetDevice> device)
{
    const uint32_t node = device->GetNode()->GetId();
    PacketLayer& packets = device->GetMac()->GetStation().packets;
    auto drops = device->GetPhy()->GetTransceiver().GetDrops();
    drops.insert(packets.GetStats().dropped.begin(), packets.GetStats().dropped.end());
    drops[DropReason::INCOMPLETE] = packets.CountIncomplete();
    for (const auto& [reason, count] : drops)
    {
        m_dropped[reason][node] += count;
    }
    m_queued[node] += CountUnderWay(packets.GetOutbox());

    const auto control = device->GetNode()->GetObject<TrafficControlLayer>();
    if (const auto disc = control ? control->GetRootQueueDiscOnDevice(device) : nullptr)
    {
        m_droppedByDisc[node] += disc->GetStats().nTotalDroppedPackets;
        m_queuedInDisc[node] += disc->GetNPackets();
    }
}

void
DropTable::Print(std::ostream& os) const
{
    std::string dropped;
    for (const auto& [reason, byNode] : m_dropped)
    {
        dropped += FormatRow(Join(reason), GetUnit(reason), byNode);
    }
    dropped += FormatRow("queue-disc", "packets", m_droppedByDisc);
    if (dropped.empty())
    {
        os << "Nothing was dropped.\n";
    }
    else
    {
        os << boost::format(ROW) % "reason" % "dropped" % "" % "most at" << dropped;
    }
    const std::string queued =
        FormatRow("mac", "packets", m_queued) + FormatRow("queue-disc", "packets", m_queuedInDisc);
    if (!queued.empty())
    {
        os << boost::format(ROW) % "still in" % "queued" % "" % "most at" << queued;
    }
}

} // namespace ns3::mccr
