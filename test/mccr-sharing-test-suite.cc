// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/socket.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-sharing");

namespace
{

double
GetRate(double metres)
{
    return 1e6 * std::log2(1 + 1e13 / std::pow(metres, 4));
}

double
GetLongest(const std::vector<double>& delays)
{
    return delays.empty() ? INFINITY : *std::max_element(delays.begin(), delays.end());
}

} // namespace

MCCR_TEST(ALightLinkGetsAllItNeedsAndTheHeavyOneTheRest)
{
    for (bool isDownlink : {false, true})
    {
        SetContext(isDownlink);
        const Lan lan(PlaceInLine({0, 100, 3000}));
        lan.Offer(isDownlink ? 0 : 1, isDownlink ? 1 : 0, 1000, 4e-3, 0, 10);
        lan.Offer(isDownlink ? 0 : 2, isDownlink ? 2 : 0, 999, 4e-3, 0, 10);
        RunFor(10);
        const double left = 10 - 2500 * 8 * 1024 / GetRate(100);
        EXPECT_THAT(lan.GetDelays(1000).size(), >, 2460U);
        EXPECT_NEAR(lan.GetDelays(999).size(), left * GetRate(3000) / (8 * 1024), 0.05);
        Simulator::Destroy();
    }
}

MCCR_TEST(LinksThatWantEverythingGetEqualAirtime)
{
    MccrHelper radios;
    radios.SetPhyAttribute("SingleReception", BooleanValue(true));
    const std::vector<double> metres{0, 100, 1000, 2000};
    const Lan lan(PlaceInLine(metres), nullptr, radios);
    for (uint32_t i = 1; i <= 3; ++i)
    {
        lan.Offer(i, 0, 1000 + i, 4e-4, 0, 6);
    }
    RunFor(6);
    for (uint32_t i = 1; i <= 3; ++i)
    {
        EXPECT_NEAR(8.0 * 1024 * lan.GetDelays(1000 + i).size() / GetRate(metres[i]), 2, 0.06);
    }
}

MCCR_TEST(ANewcomerDoesNotWaitForALongRound)
{
    const Lan lan(PlaceInLine({0, 1500, 100}));
    lan.Send(1, 0, 1500, 100);
    lan.Offer(2, 0, 100, 1, 0.1, 0.2);
    Simulator::Run();
    // The frame on the air, and then a round of 0.1 s.
    EXPECT_THAT(GetLongest(lan.GetDelays(100)), <, 0.12);
    EXPECT(lan.arrivals.size() == 101 && lan.Balances());
}

MCCR_TEST(PrioritiesComeFromThePacket)
{
    for (bool hasPriorities : {true, false})
    {
        MccrHelper radios;
        radios.SetMacAttribute("Priorities", BooleanValue(hasPriorities));
        const Lan lan(PlaceInLine({0, 1000}), nullptr, radios);
        auto send =
            [&](uint16_t protocol, std::vector<uint8_t> bytes, uint32_t size, uint8_t tagged = 0) {
                bytes.resize(size);
                const auto packet = Create<Packet>(bytes.data(), size);
                SocketPriorityTag tag;
                tag.SetPriority(tagged);
                packet->AddPacketTag(tag);
                lan.devices.Get(1)->Send(packet, lan.devices.Get(0)->GetAddress(), protocol);
            };
        std::vector<uint8_t> solicitation(41);
        solicitation[6] = 58;
        solicitation[40] = 135;
        send(0x0800, {0x45, 0x20}, 106);
        send(0x0800, {0x45, 0x00}, 105, 6);
        send(0x86dd, {0x6b, 0x80}, 104);
        send(0x0800, {0x45, 0xc0}, 102);
        send(0x1234, {}, 103, 7);
        send(0x86dd, solicitation, 100);
        send(0x0806, {}, 101);
        Simulator::Run();
        std::string order;
        for (const auto& arrival : lan.arrivals)
        {
            order += std::to_string(arrival.packet->GetSize() - 100);
        }
        EXPECT_THAT(order, ==, hasPriorities ? "0123456" : "6542301");
        Simulator::Destroy();
    }
}

MCCR_TEST(VoiceWaitsLittleBesideBulkWhichLosesLittle)
{
    for (const char* sharing : {"airtime", "backlog"})
    {
        SetContext(sharing);
        const Lan lan(
            PlaceInLine({0, 100, 1000}),
            CreateObjectWithAttributes<MccrRoundController>("Sharing", StringValue(sharing)));
        lan.Offer(2, 0, 1500, 2e-3, 0, 3);
        lan.Offer(1, 0, 200, 0.02, 0.5, 2.5, 0xb8);
        RunFor(3);
        EXPECT(lan.GetDelays(200).size() == 100 && GetLongest(lan.GetDelays(200)) < 0.016);
        EXPECT_THAT(lan.GetDelays(1500).size(), >, 0.94 * 3 * GetRate(1000) / 12000);
        Simulator::Destroy();
    }
}

MCCR_TEST(ArpReachesTheNearFirstAndTheFarOnce)
{
    const Lan lan(PlaceInLine({0, 100, 200, 5000}));
    lan.devices.Get(0)->Send(Create<Packet>(28), lan.devices.Get(0)->GetBroadcast(), 0x0806);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 3 && lan.arrivals[2].device == 3 && lan.GetStats(0).sent == 1);
    EXPECT_NEAR(lan.arrivals.at(1).time.GetSeconds(),
                8 * 58 / GetRate(200) + 200 / 299792458.0,
                1e-4);
    // The first go was not meant for the far node, so it has lost nothing.
    std::ostringstream drops;
    MccrHelper::PrintDrops(lan.devices, drops);
    EXPECT_THAT(drops.str(), ==, "Nothing was dropped.\n");
}

MCCR_TEST(ABroadcastLeavesOutThoseThatNoSlotCanReach)
{
    const Lan lan(PlaceInLine({0, 100, 5000}), CreateObject<MccrFixedController>());
    lan.devices.Get(0)->Send(Create<Packet>(28), lan.devices.Get(0)->GetBroadcast(), 1);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 1 && lan.arrivals[0].device == 1);
}

MCCR_TEST(ABusyLongHopIsWarnedOfOnce)
{
    for (const auto& [to, lines] : {std::pair(1, 0), {2, 1}})
    {
        const Lan lan(PlaceInLine({0, 2000, 4000}));
        const Warnings warnings;
        lan.Offer(0, to, 1000, 1, 0, 40);
        Simulator::Run();
        const std::string text = warnings.GetText();
        EXPECT_THAT(std::count(text.begin(), text.end(), '\n'), ==, lines);
        EXPECT((text.find("through node 1") != std::string::npos &&
                text.find("MinSnr") != std::string::npos) == (lines == 1));
        Simulator::Destroy();
    }
}

MCCR_TEST(OnlyRoundsThatCanGainAreSolved)
{
    // Two distant links: together they take half as long.
    for (const auto& [packets, above, fraction] :
         {std::tuple(1, "10ms", 1.0), {1, "0ms", 0.5}, {20, "10ms", 0.5}})
    {
        const Lan lan(
            PlaceInLine({0, 100, 1e4, 1e4 + 100}),
            CreateObjectWithAttributes<MccrRoundController>("SolveAbove", StringValue(above)));
        lan.Send(1, 0, 1500, packets);
        lan.Send(3, 2, 1500, packets);
        Simulator::Run();
        EXPECT_NEAR(lan.arrivals.back().time.GetSeconds(),
                    fraction * 2 * packets * 8 * 1530 / GetRate(100),
                    0.05);
        Simulator::Destroy();
    }
}

MCCR_TEST(AStarvedLowerPriorityDoesNotUpsetTheSharesOfAHigher)
{
    MccrHelper radios;
    radios.SetPhyAttribute("SingleReception", BooleanValue(true));
    const Lan lan(PlaceInLine({0, 1000, -1000, 100}), nullptr, radios);
    lan.Offer(1, 0, 1001, 1e-3, 0, 4, 0xb8);
    lan.Offer(3, 0, 100, 1, 0.5, 4);
    lan.Offer(2, 0, 1002, 1e-3, 2, 4, 0xb8);
    RunFor(4);
    EXPECT_NEAR(lan.GetDelays(1001).size(), 3.0 * lan.GetDelays(1002).size(), 0.05);
}

MCCR_TEST(NoPacketPushesOutAHigherPriority)
{
    const Lan lan(PlaceInLine({0, 1000, 100}));
    lan.Offer(0, 2, 500, 1, 0, 1);
    lan.Offer(0, 1, 1000, 1e-6, 0.01, 0.01008, 0xc0);
    lan.Offer(0, 2, 500, 1e-6, 0.011, 0.01108);
    Simulator::Run();
    EXPECT(lan.GetDelays(1000).size() == 80 && lan.GetDelays(500).size() == 21);
}

MCCR_TEST(AnUrgentPacketMayBeSentFromATrace)
{
    const Lan lan(PlaceInLine({0, 1000}));
    const auto device = GetDevice(lan.devices, 1);
    Watch<Ptr<const Packet>>(device->GetMac(), "Tx", [&](auto packet) {
        if (packet->GetSize() == 1500)
        {
            device->Send(Create<Packet>(28), lan.devices.Get(0)->GetAddress(), 0x0806);
        }
    });
    lan.Send(1, 0, 1500, 20);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 40 && lan.GetStats(1).lostFrames == 0);
}
