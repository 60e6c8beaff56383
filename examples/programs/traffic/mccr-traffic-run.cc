// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-traffic-run.h"

#include "../common/mccr-staging.h"
#include "mccr-flow.h"
#include "model/problem/mccr-extent.h"
#include "model/problem/mccr-text.h"

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mccr-module.h"
#include "ns3/mobility-module.h"
#include "ns3/traffic-control-module.h"

namespace ns3::mccr
{

namespace
{

/// TCP gives up well before this, so only a bug could keep the queues busy for longer.
constexpr double LONGEST_DRAIN = 3600;
/// Filled neighbour caches have an entry for every pair of nodes.
constexpr std::size_t MAX_TRAFFIC_NODES = 2000;

/// The scenario's nodes, with senders walking inside the bounding box if they have a speed.
NodeContainer
PlaceNodes(const Network& network, double speed)
{
    if (speed == 0)
    {
        return CreateNodes(network);
    }
    if (!network.gains.empty())
    {
        throw Error("--speed needs a model of the path loss, and measured gains do not move");
    }
    Extent extent;
    for (const auto& [name, p] : network.nodes)
    {
        extent.Add(p);
    }
    Rectangle box(extent.low.x, extent.high.x, extent.low.y, extent.high.y);
    // A walk fails on a wall, and rebounds for ever between walls that nearly touch.
    const double padX = std::max(1e-3, speed / 100 - (box.xMax - box.xMin));
    const double padY = std::max(1e-3, speed / 100 - (box.yMax - box.yMin));
    box = {box.xMin - padX, box.xMax + padX, box.yMin - padY, box.yMax + padY};
    std::vector<bool> sends(network.nodes.size());
    for (const auto& link : network.links)
    {
        sends[link.sender] = true;
    }
    NodeContainer nodes(network.nodes.size());
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        Ptr<MobilityModel> model = CreateObject<ConstantPositionMobilityModel>();
        if (sends[i])
        {
            model = CreateObjectWithAttributes<RandomWalk2dMobilityModel>(
                "Bounds",
                RectangleValue(box),
                "Mode",
                StringValue("Time"),
                "Time",
                TimeValue(Seconds(2)),
                "Speed",
                StringValue(Join("ns3::ConstantRandomVariable[Constant=", speed, "]")));
        }
        model->SetPosition(network.nodes[i].position);
        nodes.Get(i)->AggregateObject(model);
    }
    MobilityHelper().AssignStreams(nodes, 100);
    return nodes;
}

Ptr<MccrRoundController>
InstallController(const NetDeviceContainer& devices,
                  Routing routing,
                  const TrafficSettings& settings)
{
    auto controller = CreateObject<MccrRoundController>();
    controller->SetAttribute("Method", StringValue(GetName(settings.options.method)));
    controller->SetAttribute("Routing", StringValue(GetName(routing)));
    controller->SetAttribute("Clusters", UintegerValue(settings.options.clusters));
    controller->SetAttribute("MaxRoundLength", TimeValue(Seconds(settings.round)));
    // The load is a fraction of one schedule's demands, so overload keeps their proportions.
    controller->SetAttribute("Sharing", StringValue("backlog"));
    controller->SetAttribute("Margin", DoubleValue(settings.marginDb));
    // The load is set so that every link of the network can be served, however weak.
    controller->SetAttribute("MinSnr", DoubleValue(-300));
    controller->SetAttribute("Gap", DoubleValue(settings.options.gap));
    controller->SetAttribute("Lloyd",
                             BooleanValue(settings.options.clustering == Clustering::LLOYD));
    controller->SetAttribute("Threads", UintegerValue(settings.options.threads));
    controller->SetAttribute("Exponent", DoubleValue(settings.options.exponent));
    if (settings.options.workLimit > 0)
    {
        controller->SetAttribute("WorkLimit", UintegerValue(settings.options.workLimit));
    }
    controller->Install(devices);
    return controller;
}

Ipv4InterfaceContainer
InstallInternet(const NodeContainer& nodes,
                const NetDeviceContainer& devices,
                const TrafficSettings& settings)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize",
                       UintegerValue(std::min(settings.packetSize, 1448U)));
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    // The default queue disc drops what has waited for 5 ms, and a round takes up to a second.
    TrafficControlHelper control;
    control.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("100p"));
    control.Install(devices);
    auto interfaces = Ipv4AddressHelper("10.0.0.0", "255.0.0.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    return interfaces;
}

void
CountDrops(const NetDeviceContainer& devices, TrafficResult& result)
{
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto& stats = DynamicCast<MccrNetDevice>(*device)->GetMac()->GetStats();
        result.lostFrames += static_cast<double>(stats.lostFrames);
        for (const auto& [reason, count] : stats.dropped)
        {
            result.drops[Join(reason)] += static_cast<double>(count);
        }
        const auto disc =
            (*device)->GetNode()->GetObject<TrafficControlLayer>()->GetRootQueueDiscOnDevice(
                *device);
        if (const uint32_t count = disc->GetStats().nTotalDroppedPackets; count > 0)
        {
            result.drops["queue-disc-full"] += count;
        }
    }
}

/// Runs until every byte has arrived or, for UDP, until nothing is queued any more.
void
Drain(const NetDeviceContainer& devices, const FlowTotals& totals, bool isTcp)
{
    auto isQueueing = [](Ptr<NetDevice> device) {
        return DynamicCast<MccrNetDevice>(device)->GetMac()->GetStats().queued > 0;
    };
    const Time giveUp = Simulator::Now() + Seconds(LONGEST_DRAIN);
    while (totals.receivedBytes < totals.sentBytes &&
           (std::any_of(devices.Begin(), devices.End(), isQueueing) ||
            (isTcp && Simulator::Now() < giveUp)))
    {
        Simulator::Stop(Seconds(1));
        Simulator::Run();
    }
}

} // namespace

TrafficResult
RunTraffic(const NetworkScenario& scenario, const TrafficSettings& settings)
{
    const Network& network = scenario.network;
    if (network.nodes.size() > MAX_TRAFFIC_NODES || network.links.size() > MAX_TRAFFIC_NODES)
    {
        throw Error(Join("mccr-traffic takes at most ",
                         MAX_TRAFFIC_NODES,
                         " nodes and ",
                         MAX_TRAFFIC_NODES,
                         " links"));
    }
    const NodeContainer nodes = PlaceNodes(network, settings.speed);
    MccrHelper radios = MakeHelper(scenario, nodes);
    const NetDeviceContainer devices = radios.Install(nodes);
    const auto controller = InstallController(devices, scenario.radio.routing, settings);
    const auto interfaces = InstallInternet(nodes, devices, settings);
    if (!settings.pcap.empty())
    {
        radios.EnablePcap(settings.pcap, devices);
    }

    FlowTotals totals;
    std::list<Flow> flows;
    const auto phase = CreateObject<UniformRandomVariable>();
    phase->SetStream(99);
    for (const auto& link : network.links)
    {
        const double bitRate = settings.load * link.demand / settings.reference;
        const InetSocketAddress target(interfaces.GetAddress(link.receiver),
                                       static_cast<uint16_t>(20000 + flows.size()));
        flows.emplace_back(nodes.Get(link.sender),
                           nodes.Get(link.receiver),
                           target,
                           settings.protocol == "tcp",
                           totals);
        flows.back().Offer(settings.packetSize,
                           8.0 * settings.packetSize / bitRate,
                           phase->GetValue(),
                           settings.duration);
    }
    Simulator::Stop(Seconds(settings.duration));
    Simulator::Run();
    TrafficResult result;
    result.goodput = 8 * totals.receivedBytes / settings.duration;
    Drain(devices, totals, settings.protocol == "tcp");

    result.sentBytes = totals.sentBytes;
    result.receivedBytes = totals.receivedBytes;
    result.meanDelay = totals.byteSeconds / totals.receivedBytes;
    result.fallbackRounds = static_cast<double>(controller->GetFallbackCount());
    CountDrops(devices, result);
    // IP gives up on fragments, and TCP on a connection, without telling the device.
    const double missing =
        std::ceil((totals.sentBytes - totals.receivedBytes) / settings.packetSize);
    if (missing > 0 && (result.drops.empty() || settings.protocol == "tcp"))
    {
        result.drops["timed-out"] = missing;
    }
    Simulator::Destroy();
    return result;
}

} // namespace ns3::mccr
