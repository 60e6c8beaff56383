// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-forwarding.h"

#include "../problem/mccr-text.h"

#include "ns3/log.h"

#include <algorithm>
#include <utility>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrForwarding");

namespace
{

constexpr uint32_t MAX_REPAIRS = 3;

/// The packets that stand for all of a queue.
constexpr std::size_t SAMPLED_PACKETS = 32;

/// The devices that have a packet for all, and come just before one that lacks it.
std::set<uint32_t>
FindPendingForwarders(ManagedNetwork& network, const MeshHeader& header)
{
    auto hasIt = [&](uint32_t device) {
        return header.reached.count(&GetStation(network.devices[device])) != 0;
    };
    const auto& before = network.routes.GetTreeFrom(network, header.origin);
    std::set<uint32_t> forwarders;
    for (uint32_t device = 0; device < before.size(); ++device)
    {
        if (before[device] != NO_NODE && !hasIt(device) && hasIt(before[device]))
        {
            forwarders.insert(before[device]);
        }
    }
    return forwarders;
}

void
PassOn(ManagedNetwork& network, uint32_t device, const Msdu& msdu)
{
    const auto copy = msdu.Renew();
    ++copy->relays;
    if (GetStation(network.devices[device]).packets.Enqueue(copy, UINT32_MAX))
    {
        ++msdu.meshHeader->copies;
    }
}

/// Whether packets wait for a hop that the routes still name, but that has broken.
bool
HasBrokenHop(ManagedNetwork& network, const MccrChannelReader& reader, uint32_t sender)
{
    for (const auto& [key, queue] : GetOutbox(network.devices[sender]).queues)
    {
        for (const auto& msdu : queue.packets.GetMsdus(1))
        {
            const auto target = msdu->meshHeader ? msdu->meshHeader->target : std::nullopt;
            const uint32_t next =
                target ? network.routes.GetTreeTo(network, *target)[sender] : NO_NODE;
            if (next != NO_NODE && network.GetUsableSnr(reader, sender, next) == 0)
            {
                return true;
            }
        }
    }
    return false;
}

/// Where a packet with a mesh header goes from a device, or NO_NODE.
uint32_t
FindNextDevice(ManagedNetwork& network, uint32_t sender, uint32_t target, const Msdu& msdu)
{
    if (const auto& route = msdu.meshHeader->route)
    {
        return route->at(msdu.relays + 1);
    }
    network.routes.Refresh(network);
    return network.routes.GetTreeTo(network, target)[sender];
}

} // namespace

Mac48Address
RoutePacket(ManagedNetwork& network, uint32_t sender, Msdu& msdu)
{
    if (!msdu.meshHeader)
    {
        const Mac48Address radio = network.GetLastHop(sender, msdu);
        const auto target = radio.IsGroup() ? std::nullopt : network.Find(radio);
        if (!network.settings.relays || (!target && !radio.IsGroup()))
        {
            return radio;
        }
        msdu.meshHeader = std::make_shared<MeshHeader>(
            MeshHeader{sender,
                       target,
                       target ? &GetStation(network.devices[*target]) : nullptr,
                       radio,
                       {&GetStation(network.devices[sender])}});
        // A packet takes a whole cell, whatever its size.
        const double cost =
            network.settings.hasCells ? 1 : PACKET_FRAME_OVERHEAD + msdu.packet->GetSize();
        msdu.meshHeader->route =
            target ? network.plannedRoutes.Choose(sender, *target, cost) : nullptr;
    }
    const auto& target = msdu.meshHeader->target;
    if (!target)
    {
        return msdu.meshHeader->group;
    }
    const uint32_t next = FindNextDevice(network, sender, *target, msdu);
    NS_LOG_DEBUG("packet " << msdu.packet->GetUid() << " for device " << *target << " goes from "
                           << sender << (next == NO_NODE ? " with no route" : Join(" to ", next)));
    return GetStation(network.devices[next == NO_NODE ? *target : next]).address;
}

void
ForwardPacket(ManagedNetwork& network, uint32_t device, const Msdu& msdu)
{
    if (msdu.meshHeader->target == device)
    {
        return;
    }
    network.routes.Refresh(network);
    if (!msdu.meshHeader->target)
    {
        if (FindPendingForwarders(network, *msdu.meshHeader).count(device) != 0)
        {
            PassOn(network, device, msdu);
        }
    }
    else if (msdu.relays < 2 * network.devices.size())
    {
        PassOn(network, device, msdu);
    }
    else
    {
        // Routes that keep changing could lead it round for ever.
        GetStation(network.devices[device]).packets.DropRelayed(msdu, DropReason::UNREACHABLE);
    }
}

void
RepairFlood(ManagedNetwork& network, const Msdu& msdu)
{
    MeshHeader& header = *msdu.meshHeader;
    NS_ASSERT(header.copies > 0);
    if (--header.copies > 0)
    {
        return;
    }
    network.routes.Refresh(network);
    const bool goesOn = header.repairs++ < MAX_REPAIRS;
    for (auto device : FindPendingForwarders(network, header))
    {
        goesOn ? PassOn(network, device, msdu)
               : GetStation(network.devices[device])
                     .packets.DropRelayed(msdu, DropReason::RETRY_LIMIT);
    }
}

void
Reroute(ManagedNetwork& network, const std::set<uint32_t>& waiting)
{
    network.routes.Refresh(network);
    const auto reader = network.GetReader();
    if (std::any_of(waiting.begin(), waiting.end(), [&](auto sender) {
            return HasBrokenHop(network, reader, sender);
        }))
    {
        NS_LOG_INFO("a hop in use has broken, so the routes are found anew");
        network.routes.Forget();
    }
    if (std::exchange(network.sortedEpoch, network.routes.GetEpoch()) != network.routes.GetEpoch())
    {
        for (auto sender : waiting)
        {
            GetStation(network.devices[sender]).packets.Reroute();
        }
    }
}

void
DescribeRoutes(ManagedNetwork& network,
               const MccrChannelReader& reader,
               const TxQueue& queue,
               Backlog& backlog)
{
    std::map<uint32_t, double> bytesTo;
    double bytes = 0;
    uint32_t relays = 0;
    for (const auto& msdu : queue.GetMsdus(SAMPLED_PACKETS))
    {
        const double size = msdu->packet->GetSize() + 1.0;
        bytes += size;
        relays = std::max(relays, msdu->relays);
        if (msdu->meshHeader && msdu->meshHeader->target)
        {
            bytesTo[*msdu->meshHeader->target] += size;
        }
    }
    double secondsPerBit = 1 / backlog.rate;
    for (const auto& [target, own] : bytesTo)
    {
        const auto nodes = FollowTree(network.routes.GetTreeTo(network, target), *backlog.receiver);
        backlog.hops = std::max(backlog.hops, relays + static_cast<uint32_t>(nodes.size()));
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            // A hop that has just broken is mended when packets reach it.
            const double snr = network.GetUsableSnr(reader, nodes[i - 1], nodes[i]);
            secondsPerBit += snr > 0 ? own / bytes / reader.GetRateFunction()(snr) : 0;
        }
    }
    backlog.routeRate = 1 / secondsPerBit;
}

} // namespace ns3::mccr
