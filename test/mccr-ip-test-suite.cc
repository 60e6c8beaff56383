// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/applications-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/internet-module.h"
#include "ns3/traffic-control-module.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-ip");

namespace
{

Ipv4InterfaceContainer
InstallIpv4(const NodeContainer& nodes, const Lan& lan)
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    return Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(lan.devices);
}

/// Sends three packets of 1,000 bytes from 3 s on, and counts their echoes.
int
Echo(Ptr<Node> client, Ptr<Node> server, const Address& address)
{
    UdpEchoServerHelper(9).Install(server);
    UdpEchoClientHelper helper(address, 9);
    helper.SetAttribute("MaxPackets", UintegerValue(3));
    helper.SetAttribute("PacketSize", UintegerValue(1000));
    auto applications = helper.Install(client);
    applications.Start(Seconds(3));
    int echoes = 0;
    Watch<Ptr<const Packet>>(applications.Get(0), "Rx", [&](auto) { ++echoes; });
    Simulator::Stop(Seconds(10));
    Simulator::Run();
    return echoes;
}

/// Starts a transfer that never ends.
Ptr<PacketSink>
StartTcp(const NodeContainer& nodes,
         const Ipv4InterfaceContainer& interfaces,
         uint32_t from,
         uint32_t to)
{
    const InetSocketAddress address(interfaces.GetAddress(to), 80 + from);
    BulkSendHelper source("ns3::TcpSocketFactory", address);
    source.SetAttribute("SendSize", UintegerValue(1448));
    source.Install(nodes.Get(from));
    return DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(nodes.Get(to)).Get(0));
}

} // namespace

MCCR_TEST(EchoWithColdArpCachesOnScatteredNodeIds)
{
    const NodeContainer all = PlaceInLine(std::vector<double>(301));
    const NodeContainer nodes(all.Get(3), all.Get(7), all.Get(300));
    Lan lan(nodes);
    Move(lan.devices, 1, {800, 0, 0});
    Move(lan.devices, 2, {0, 900, 0});
    int byPath = 0;
    Config::ConnectWithoutContext(
        "/NodeList/300/DeviceList/*/$ns3::MccrNetDevice/Phy/Tx",
        Callback<void, Ptr<const Packet>>([&](Ptr<const Packet>) { ++byPath; }));
    Config::Set(
        "/NodeList/7/DeviceList/*/$ns3::MccrNetDevice/Controller/$ns3::MccrRoundController/Margin",
        DoubleValue(1));
    EXPECT_THAT(Echo(nodes.Get(2), nodes.Get(0), InstallIpv4(nodes, lan).GetAddress(0)), ==, 3);
    // An ARP request, an ARP reply and three packets. The third node only hears the two requests.
    EXPECT_THAT(byPath, ==, 5);
    EXPECT(lan.GetStats(1).offered == 0 && lan.GetStats(1).received == 2);
}

MCCR_TEST(EchoOverIpv6WithNeighbourDiscovery)
{
    const NodeContainer nodes = PlaceInLine({0, 1000});
    const Lan lan(nodes, CreateObject<MccrFixedController>());
    InternetStackHelper().Install(nodes);
    const auto interfaces = Ipv6AddressHelper("2001:db8::", Ipv6Prefix(64)).Assign(lan.devices);
    EXPECT_THAT(Echo(nodes.Get(1), nodes.Get(0), interfaces.GetAddress(0, 1)), ==, 3);
}

MCCR_TEST(EchoOverThirtyKilometres)
{
    const NodeContainer nodes = PlaceInLine({0, 30000});
    MccrHelper radios;
    radios.SetPhyAttribute("TxPower", DoubleValue(100));
    const Lan lan(nodes, nullptr, radios);
    EXPECT_THAT(Echo(nodes.Get(1), nodes.Get(0), InstallIpv4(nodes, lan).GetAddress(0)), ==, 3);
    EXPECT_THAT(lan.GetStats(0).lostFrames + lan.GetStats(1).lostFrames, ==, 0U);
}

MCCR_TEST(ThreeHopsSeenByFlowMonitor)
{
    // Only neighbours are in range, and small frames cut every packet.
    const NodeContainer nodes = PlaceInLine({0, 3000, 6000, 9000});
    MccrHelper radios;
    radios.SetMacAttribute("MaxFrameSize", UintegerValue(300));
    const Lan lan(nodes,
                  CreateObjectWithAttributes<MccrRoundController>("Method", StringValue("mccr")),
                  radios);
    const auto interfaces = InstallIpv4(nodes, lan);
    for (uint32_t i = 0; i < 2; ++i)
    {
        Ipv4StaticRoutingHelper routing;
        routing.GetStaticRouting(nodes.Get(i)->GetObject<Ipv4>())
            ->AddHostRouteTo(interfaces.GetAddress(3), interfaces.GetAddress(i + 1), 1);
        routing.GetStaticRouting(nodes.Get(3 - i)->GetObject<Ipv4>())
            ->AddHostRouteTo(interfaces.GetAddress(0), interfaces.GetAddress(2 - i), 1);
    }
    FlowMonitorHelper helper;
    const auto monitor = helper.InstallAll();
    EXPECT_THAT(Echo(nodes.Get(0), nodes.Get(3), interfaces.GetAddress(3)), ==, 3);
    EXPECT_THAT(monitor->GetFlowStats().size(), ==, 2U);
    for (const auto& [id, flow] : monitor->GetFlowStats())
    {
        EXPECT(flow.rxPackets == 3 && flow.rxBytes == 3 * uint64_t{1028} &&
               flow.timesForwarded == 6);
    }
}

MCCR_TEST(TcpArrivesByteForByteThroughFlowControl)
{
    const NodeContainer nodes = PlaceInLine({0, 1000});
    MccrHelper radios;
    radios.SetMacAttribute("MaxQueueSize", StringValue("4000B"));
    radios.SetMacAttribute("MaxFrameSize", UintegerValue(400));
    const Lan lan(nodes, nullptr, radios);
    const auto interfaces = InstallIpv4(nodes, lan);
    std::vector<uint8_t> sent(100000);
    std::generate(sent.begin(), sent.end(), [state = 1U]() mutable {
        return (state = state * 1103515245 + 12345) >> 16;
    });
    std::vector<uint8_t> received;

    const auto sink =
        PacketSinkHelper("ns3::TcpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 80))
            .Install(nodes.Get(0));
    Watch<Ptr<const Packet>, const Address&>(
        sink.Get(0),
        "Rx",
        [&](Ptr<const Packet> packet, const Address&) {
            received.resize(received.size() + packet->GetSize());
            packet->CopyData(&received[received.size() - packet->GetSize()], packet->GetSize());
        });
    const auto source = Socket::CreateSocket(nodes.Get(1), TcpSocketFactory::GetTypeId());
    Simulator::Schedule(Seconds(1), [&] {
        source->Connect(InetSocketAddress(interfaces.GetAddress(0), 80));
        source->Send(sent.data(), sent.size(), 0);
    });
    Simulator::Stop(Seconds(30));
    Simulator::Run();
    EXPECT(received == sent);
    // The device stopped the queue disc in time, so its own small queue never overflowed.
    EXPECT(lan.GetStats(1).dropped.empty());
}

MCCR_TEST(PrintDropsAccountsForEveryPacket)
{
    for (bool hasDisc : {true, false})
    {
        const NodeContainer nodes = PlaceInLine({0, 1000});
        const Lan lan(nodes);
        const auto interfaces = InstallIpv4(nodes, lan);
        NeighborCacheHelper().PopulateNeighborCache(interfaces);
        TrafficControlHelper control;
        control.Uninstall(lan.devices);
        if (hasDisc)
        {
            control.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("50p"));
            control.Install(lan.devices);
        }
        const auto socket = Socket::CreateSocket(nodes.Get(1), UdpSocketFactory::GetTypeId());
        for (int i = 0; i < 170; ++i)
        {
            Simulator::Schedule(Seconds(1), [&] {
                socket->SendTo(Create<Packet>(1000),
                               0,
                               InetSocketAddress(interfaces.GetAddress(0), 9));
            });
        }
        RunFor(1.001);
        std::ostringstream table;
        MccrHelper::PrintDrops(lan.devices, table);
        EXPECT_THAT(table.str(),
                    ==,
                    hasDisc ? "reason           dropped          most at\n"
                              "queue-disc            20 packets  node 1 (20)\n"
                              "still in          queued          most at\n"
                              "mac                  100 packets  node 1 (100)\n"
                              "queue-disc            50 packets  node 1 (50)\n"
                            : "reason           dropped          most at\n"
                              "queue-full            70 packets  node 1 (70)\n"
                              "still in          queued          most at\n"
                              "mac                  100 packets  node 1 (100)\n");
        Simulator::Destroy();
    }
}

MCCR_TEST(ANearAndAFarTcpUserGetEqualAirtime)
{
    // A whole window then fits in the MAC, so no full queue shows that more is wanted.
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    for (const auto& [far, isDownlink] : {std::pair(1700.0, false), {800, false}, {1700, true}})
    {
        const std::vector<double> metres{0, 30, -far};
        const NodeContainer nodes = PlaceInLine(metres);
        MccrHelper radios;
        radios.SetPhyAttribute("SingleReception", BooleanValue(true));
        const Lan lan(nodes, nullptr, radios);
        const auto interfaces = InstallIpv4(nodes, lan);
        for (uint32_t user : {1, 2})
        {
            StartTcp(nodes, interfaces, isDownlink ? 0 : user, isDownlink ? user : 0);
        }
        RunFor(20);
        for (uint32_t user : {1, 2})
        {
            SetContext(far, isDownlink, user);
            // A segment has 52 bytes of TCP and IP, about 32 of the MAC, and half an ACK of 64.
            const double rate = 1e6 * std::log2(1 + 1e13 / std::pow(metres[user], 4));
            // Counted at the MAC, since after a loss TCP holds back what has arrived.
            const auto segments =
                isDownlink ? lan.GetStats(user).received : lan.GetStats(user).sent;
            EXPECT_NEAR(8.0 * segments * (1448 + 52 + 32 + 32) / rate, 10, 0.1);
        }
        Simulator::Destroy();
    }
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(536));
}

MCCR_TEST(TheTcpUserThatSendsLastInARoundIsNotLeftBehind)
{
    // From 50 km, the last segments of a round arrive after the next has begun.
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    const NodeContainer nodes = PlaceInLine({0, 50000, -20000});
    MccrHelper radios;
    radios.SetPhyAttribute("TxPower", DoubleValue(110));
    radios.SetRateTable({{5, 40e6}});
    radios.SetPhyAttribute("SingleReception", BooleanValue(true));
    const Lan lan(nodes, nullptr, radios);
    const auto interfaces = InstallIpv4(nodes, lan);
    const auto far = StartTcp(nodes, interfaces, 1, 0);
    const auto near = StartTcp(nodes, interfaces, 2, 0);
    RunFor(2);
    EXPECT_NEAR(far->GetTotalRx(), near->GetTotalRx(), 0.1);
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(536));
}

MCCR_TEST(LossesBetweenSlotsThatHaveRoomAreWarnedOfOnce)
{
    // A frame of 2 s has room for 400 packets, in its first half.
    for (const auto& [packets, room] : {std::pair(300, 100), {300, 300}, {800, 100}})
    {
        SetContext(packets, room);
        MccrHelper radios;
        radios.SetMacAttribute(
            "MaxQueueSize",
            QueueSizeValue({QueueSizeUnit::PACKETS, static_cast<uint32_t>(room)}));
        const auto fixed =
            CreateObjectWithAttributes<MccrFixedController>("SlotLength", TimeValue(Seconds(1)));
        const NodeContainer nodes = PlaceInLine({0, 1000});
        const Lan lan(nodes, fixed, radios);
        fixed->SetSchedule({{1, 0, 0}}, {{0, 0, 1, 400 * 8 * 250}});
        const auto interfaces = InstallIpv4(nodes, lan);
        NeighborCacheHelper().PopulateNeighborCache(interfaces);
        const InetSocketAddress address(interfaces.GetAddress(0), 9);
        PacketSinkHelper("ns3::UdpSocketFactory", address).Install(nodes.Get(0));
        const auto socket = Socket::CreateSocket(nodes.Get(1), UdpSocketFactory::GetTypeId());
        for (int i = 0; i < 6 * packets; ++i)
        {
            Simulator::Schedule(Seconds(2.0 * i / packets),
                                [&] { socket->SendTo(Create<Packet>(208), 0, address); });
        }
        const Warnings warnings;
        RunFor(packets < 400 ? 15 : 12);
        // Overload is no fault of the set-up.
        const bool isAvoidable = packets < 400 && room < packets / 2;
        const std::string text = warnings.GetText();
        EXPECT_THAT(std::count(text.begin(), text.end(), '\n'), ==, isAvoidable ? 1 : 0);
        EXPECT_THAT(text.find("MaxQueueSize") != std::string::npos, ==, isAvoidable);
        EXPECT_THAT(static_cast<int>(lan.arrivals.size()) == 6 * packets, ==, room == packets);
        Simulator::Destroy();
    }
}

MCCR_TEST(AHopThatOutlastsTcpsTimeoutIsWarnedOfOnce)
{
    // A segment waits for up to a frame of two slots, and MinRto is 1 s.
    for (const auto& [slot, isTcp] : {std::pair(0.4, true), {1.1, true}, {1.1, false}})
    {
        SetContext(slot, isTcp);
        const NodeContainer nodes = PlaceInLine({0, 3000});
        const Lan lan(nodes,
                      CreateObjectWithAttributes<MccrFixedController>("SlotLength",
                                                                      TimeValue(Seconds(slot))));
        const auto interfaces = InstallIpv4(nodes, lan);
        NeighborCacheHelper().PopulateNeighborCache(interfaces);
        const Warnings warnings;
        if (isTcp)
        {
            StartTcp(nodes, interfaces, 1, 0);
            RunFor(6);
        }
        else
        {
            EXPECT_THAT(Echo(nodes.Get(1), nodes.Get(0), interfaces.GetAddress(0)), ==, 3);
        }
        const std::string text = warnings.GetText();
        EXPECT_THAT(std::count(text.begin(), text.end(), '\n'), ==, isTcp && slot > 1 ? 1 : 0);
        EXPECT_THAT(text.find("MinRto") != std::string::npos, ==, isTcp && slot > 1);
        Simulator::Destroy();
    }
}
