// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/internet-module.h"

#include <algorithm>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-cells");

namespace
{

/// Radios of 250 kbit/s that reach 1.3 km.
MccrHelper
MakeMotes()
{
    MccrHelper radios;
    radios.SetRateTable({{5, 250e3}});
    radios.SetPhyAttribute("SingleReception", BooleanValue(true));
    radios.SetMacAttribute("Framed", BooleanValue(true));
    return radios;
}

Ptr<MccrFixedController>
MakeSlotframe(int64_t milliseconds)
{
    return CreateObjectWithAttributes<MccrFixedController>("Period",
                                                           TimeValue(MilliSeconds(milliseconds)),
                                                           "Forward",
                                                           BooleanValue(true));
}

void
CollectAtTheFirst(const NetDeviceContainer& devices)
{
    // A slotframe for the manual
    MinimumTimeScheduler scheduler;
    scheduler.SetSlot(MilliSeconds(10));
    for (uint32_t i = 1; i < devices.GetN(); ++i)
    {
        scheduler.AddFlow(devices.Get(i), devices.Get(0), 2500); // One slot at 250 kbit/s
    }
    auto controller = CreateObject<MccrFixedController>();
    controller->SetAttribute("Period", TimeValue(MilliSeconds(100)));
    controller->SetAttribute("Forward", BooleanValue(true));
    controller->Install(devices);
    controller->SetSolution(scheduler, scheduler.Solve());
}

double
GetSpread(const std::vector<double>& values)
{
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return values.empty() ? NAN : *most - *least;
}

/// Sends 100 packets, one in every 100 ms. Their sizes tell the motes apart.
void
SendUdp(Ptr<Node> mote, const Address& sink, uint32_t bytes)
{
    const auto socket = Socket::CreateSocket(mote, UdpSocketFactory::GetTypeId());
    for (int i = 0; i < 100; ++i)
    {
        Simulator::Schedule(MilliSeconds(99 + 100 * i), [socket, sink, bytes, i] {
            const std::vector<uint8_t> data(bytes, i);
            socket->SendTo(Create<Packet>(data.data(), bytes), 0, sink);
        });
    }
}

} // namespace

MCCR_TEST(OnlyAPeriodKeepsTheDelayConstant)
{
    for (const int period : {0, 100})
    {
        SetContext(period);
        const auto fixed = MakeSlotframe(period);
        Lan lan(PlaceInLine({0, 1000}), fixed, MakeMotes());
        // With the spare slot of 5 ms, the frame has 100 ms and its guards.
        GetDevice(lan.devices, 0)->GetMac()->SetAttribute("Guard", TimeValue(MilliSeconds(1)));
        GetDevice(lan.devices, 1)->GetMac()->SetAttribute("Guard", TimeValue(MilliSeconds(1)));
        fixed->SetSchedule({{1, 0, 0}}, {{0, 0.09, 0.005, 250e3}});
        lan.Offer(1, 0, 64, 0.1, 0.089, 20);
        RunFor(21);
        const auto delays = lan.GetDelays(64);
        EXPECT_THAT(delays.size(), ==, 200U);
        if (period == 0)
        {
            EXPECT_THAT(GetSpread(delays), >, 0.09);
        }
        else
        {
            EXPECT_THAT(GetSpread(delays), <, 1e-9);
            EXPECT_NEAR(delays.at(0), 0.001 + 8 * (64 + 30) / 250e3 + 1000 / 3e8, 1e-5);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(PeriodicUdpCrossesALineWithoutIpRoutes)
{
    for (const bool isAcknowledged : {false, true})
    {
        SetContext(isAcknowledged);
        const NodeContainer nodes = PlaceInLine({0, 1000, 2000, 3000});
        MccrHelper radios = MakeMotes();
        radios.SetPhyAttribute("AckSinr", DoubleValue(isAcknowledged ? 5 : -1000));
        const NetDeviceContainer devices = radios.Install(nodes);
        CollectAtTheFirst(devices);
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.Install(nodes);
        const auto addresses = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
        const InetSocketAddress address(addresses.GetAddress(0), 9);
        const auto sink = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
        sink->Bind(address);
        std::map<uint32_t, std::vector<double>> delays; // By size, once ARP has settled
        sink->SetRecvCallback(Callback<void, Ptr<Socket>>([&](Ptr<Socket> socket) {
            const auto packet = socket->Recv();
            uint8_t number = 0;
            packet->CopyData(&number, 1);
            if (number >= 30)
            {
                delays[packet->GetSize()].push_back(
                    (Simulator::Now() - MilliSeconds(99 + 100 * number)).GetSeconds());
            }
        }));
        for (uint32_t mote = 1; mote < 4; ++mote)
        {
            SendUdp(nodes.Get(mote), address, 50 + mote);
        }
        RunFor(13);
        for (uint32_t mote = 1; mote < 4; ++mote)
        {
            EXPECT_THAT(delays[50 + mote].size(), ==, 70U);
            EXPECT_THAT(GetSpread(delays[50 + mote]), <, 1e-9);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(EachSlotOfASolutionCarriesOneWholePacket)
{
    const auto fixed = MakeSlotframe(30);
    Lan lan(PlaceInLine({0, 1000}), fixed, MakeMotes());
    MinimumTimeScheduler scheduler;
    scheduler.SetSlot(0.01);
    scheduler.AddLink(lan.devices.Get(1), lan.devices.Get(0), 5000);
    fixed->SetSolution(scheduler, scheduler.Solve());
    lan.Send(1, 0, 20, 4);
    RunFor(1);
    EXPECT_THAT(lan.arrivals.size(), ==, 4U);
    const double starts[] = {0, 0.01, 0.03, 0.04};
    for (std::size_t i = 0; i < std::min<std::size_t>(4, lan.arrivals.size()); ++i)
    {
        EXPECT_NEAR(lan.arrivals[i].time.GetSeconds(),
                    starts[i] + 8 * 50 / 250e3 + 1000 / 3e8,
                    1e-4);
    }
}

MCCR_TEST(APacketThatFitsNoCellIsDropped)
{
    // Less its guard of 4.3 us, a cell of 10 ms holds 312 bytes, of which 30 are headers.
    for (const bool isShared : {false, true})
    {
        SetContext(isShared);
        const auto fixed = MakeSlotframe(100);
        Lan lan(PlaceInLine({0, 1000}), fixed, MakeMotes());
        fixed->SetSchedule({{1, 0, 0}}, {{0, 0, 0.005, 250e3}, {0, 0.005, 0.01, 250e3}});
        const uint32_t sender = isShared ? 0 : 1;
        lan.Send(sender, 1 - sender, 283);
        lan.Send(sender, 1 - sender, 282);
        const Warnings warnings;
        RunFor(0.05);
        EXPECT_CONTAINS(warnings.GetText(), "313 bytes, and a cell holds 312. Send smaller");
        EXPECT(lan.GetStats(sender).dropped == Drops{{DropReason::EXCEEDS_CELL, 1}});
        EXPECT_THAT(lan.arrivals.size(), ==, 1U);
        EXPECT(lan.Balances());
        Simulator::Destroy();
    }
}

MCCR_TEST(ABroadcastLeavesOutWhomItCannotReachInOneCell)
{
    // In 5 ms, Shannon's rate brings 2,162 bytes over 1 km, and 105 bytes over 3 km.
    Lan lan(PlaceInLine({0, 1000, 3000}),
            CreateObjectWithAttributes<MccrFixedController>("Period", TimeValue(MilliSeconds(15))));
    lan.devices.Get(0)->Send(Create<Packet>(500), Mac48Address::GetBroadcast(), 0x1234);
    RunFor(1);
    EXPECT_THAT(lan.GetStats(1).received, ==, 1U);
    EXPECT_THAT(lan.GetStats(2).received, ==, 0U);
}

MCCR_TEST(OnlyDiscoveryBorrowsIdleSlots)
{
    for (const uint16_t protocol : {ArpL3Protocol::PROT_NUMBER, uint16_t{0x1234}})
    {
        SetContext(protocol);
        const auto fixed = MakeSlotframe(30);
        Lan lan(PlaceInLine({0, 1000}), fixed, MakeMotes());
        fixed->SetSchedule({{1, 0, 0}}, {{0, 0, 0.01, 250e3}, {0, 0.01, 0.01, 250e3}});
        lan.Send(1, 0, 20);
        lan.devices.Get(0)->Send(Create<Packet>(20), Mac48Address::GetBroadcast(), protocol);
        RunFor(1);
        const double airtime = 8 * 50 / 250e3 + 1000 / 3e8;
        EXPECT_NEAR(lan.arrivals.at(0).time.GetSeconds(), airtime, 1e-4);
        EXPECT_NEAR(lan.arrivals.at(1).time.GetSeconds(),
                    (protocol == 0x1234 ? 0.02 : 0.01) + airtime,
                    1e-4);
        Simulator::Destroy();
    }
}

MCCR_TEST(DiscoveryThatTakesOverThreeSecondsIsWarnedOf)
{
    for (const int requests : {290, 310}) // One leaves in every 10 ms
    {
        SetContext(requests);
        const auto fixed = MakeSlotframe(20);
        MccrHelper radios = MakeMotes();
        radios.SetMacAttribute("MaxQueueSize", StringValue("1000p"));
        Lan lan(PlaceInLine({0, 1000}), fixed, radios);
        fixed->SetSchedule({{1, 0, 0}}, {{0, 0, 0.01, 250e3}});
        for (int i = 0; i < requests; ++i)
        {
            lan.devices.Get(0)->Send(Create<Packet>(28),
                                     Mac48Address::GetBroadcast(),
                                     ArpL3Protocol::PROT_NUMBER);
        }
        const Warnings warnings;
        RunFor(4);
        EXPECT_THAT(warnings.GetText().find("too slow for ARP") != std::string::npos,
                    ==,
                    requests > 300);
        Simulator::Destroy();
    }
}

MCCR_TEST(ASplitFlowSharesItsRoutesByTheirBits)
{
    for (const int period : {0, 100})
    {
        SetContext(period);
        const auto fixed = MakeSlotframe(period);
        Lan lan(PlaceNodes({{1600, 0, 0}, {800, 500, 0}, {800, -500, 0}, {0, 0, 0}}),
                fixed,
                MakeMotes());
        MinimumTimeScheduler scheduler; // It numbers the devices 3, 0, 1, 2
        scheduler.SetSlot(0.01);
        scheduler.AddFlow(lan.devices.Get(3), lan.devices.Get(0), 7500);
        scheduler.AddRelays(lan.devices);
        Solution solution;
        solution.routing = {{{0, {0, 2, 1}, 5000}, {0, {0, 3, 1}, 2500}},
                            {{0, 2, 5000}, {2, 1, 5000}, {0, 3, 2500}, {3, 1, 2500}},
                            {}};
        solution.schedule = {{0, 0, 0.02, 250e3},
                             {1, 0.02, 0.02, 250e3},
                             {2, 0.04, 0.01, 250e3},
                             {3, 0.05, 0.01, 250e3}};
        const Warnings warnings;
        fixed->SetSolution(scheduler, solution);
        lan.Send(3, 0, 200, 30);
        RunFor(1);
        EXPECT_THAT(warnings.GetText(), ==, "");
        EXPECT_THAT(lan.GetStats(0).received, ==, 30U);
        EXPECT_THAT(lan.GetStats(1).sent, ==, 20U);
        EXPECT_THAT(lan.GetStats(2).sent, ==, 10U);
        Simulator::Destroy();
    }
}

MCCR_TEST(APeriodThatCannotWorkIsRefused)
{
    const auto fixed = MakeSlotframe(19);
    Lan lan(PlaceInLine({0, 1000}), fixed, MakeMotes());
    MinimumTimeScheduler scheduler;
    scheduler.AddLink(lan.devices.Get(1), lan.devices.Get(0), 2500);
    EXPECT_ERROR("SetSlot", fixed->SetSolution(scheduler, scheduler.Solve()));
    scheduler.SetSlot(0.01);
    EXPECT_ERROR("take 20", fixed->SetSolution(scheduler, scheduler.Solve()));
    EXPECT_ERROR("each device takes 10", fixed->SetAttribute("Period", TimeValue(MilliSeconds(9))));
    fixed->SetAttribute("Period", TimeValue(Time(0)));
    fixed->SetSolution(scheduler, scheduler.Solve());
    EXPECT_ERROR("before SetSolution", fixed->SetAttribute("Period", TimeValue(Seconds(1))));
}
