// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/single-model-spectrum-channel.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-delay");

namespace
{

constexpr double SOUND = 1500;

/// Radios whose signals have a speed. With the default power the SNR is 10 at 1 km.
MccrHelper
MakeRadios(double speed, double rate)
{
    const auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddPropagationLossModel(MakePaperLoss());
    channel->SetPropagationDelayModel(
        CreateObjectWithAttributes<ConstantSpeedPropagationDelayModel>("Speed",
                                                                       DoubleValue(speed)));
    MccrHelper radios;
    radios.SetChannel(channel);
    if (rate > 0)
    {
        radios.SetRateTable({{0, rate}});
    }
    return radios;
}

/// The frames that PHYs have lost, counted from now on.
std::shared_ptr<int>
CountLosses(const Lan& lan)
{
    auto losses = std::make_shared<int>(0);
    for (uint32_t i = 0; i < lan.devices.GetN(); ++i)
    {
        Watch<Ptr<const Packet>, DropReason>(GetDevice(lan.devices, i)->GetPhy(),
                                             "Drop",
                                             [losses](auto, auto) { ++*losses; });
    }
    return losses;
}

} // namespace

MCCR_TEST(ASenderDoesNotIdleWhileItsSignalIsInFlight)
{
    // 0.125 s holds 500 packets of 0.25 ms, and the MAC 100. With a common guard, the first packet
    // goes alone, and nine rounds of 0.15 s follow.
    for (bool isLong : {true, false})
    {
        const auto rounds = CreateObjectWithAttributes<MccrRoundController>(
            "LongDelay",
            TimeValue(Seconds(isLong ? 0.124 : 0.126)));
        const Lan lan(PlaceInLine({0, 1000}), rounds, MakeRadios(8000, 32e6));
        lan.Offer(1, 0, 975, 2e-4, 0, 1.5);
        RunFor(1.5);
        EXPECT_NEAR(lan.arrivals.size(), isLong ? 1.375 / 2.5e-4 : 900, 0.03);
        Simulator::Destroy();
    }
}

MCCR_TEST(SignalsCrossInFlightAndNoneReachesANodeThatSends)
{
    // A frame takes 0.1 s, and travels for 1 s. The first is at device 0 from 1 s to 1.1 s.
    for (const auto& [queued, sent] : {std::pair(0.0, 0.0), {0.89, 0.89}, {0.91, 1.1}, {1.2, 1.2}})
    {
        SetContext(queued);
        const Lan lan(PlaceInLine({0, 1500}), nullptr, MakeRadios(SOUND, 1e4));
        lan.Offer(1, 0, 95, 9, 0, 9);
        lan.Offer(0, 1, 94, 9, queued, 9);
        Simulator::Run();
        EXPECT_NEAR(lan.GetDelays(95).at(0), 1.1, 1e-4);
        EXPECT_NEAR(queued + lan.GetDelays(94).at(0), sent + 1.0992, 0.01);
        Simulator::Destroy();
    }
}

MCCR_TEST(ANearSenderWaitsOnlyIfItWouldMeetAFarOne)
{
    // The far frame is at the receiver from 1 s to 1.1 s, and the near one travels for 0.2 s.
    for (const auto& [queued, arrival] : {std::pair(0.5, 0.8), {0.75, 1.2}})
    {
        const Lan lan(PlaceInLine({0, 1500, -300}), nullptr, MakeRadios(SOUND, 1e4));
        lan.Offer(1, 0, 95, 9, 0, 9);
        lan.Offer(2, 0, 94, 9, queued, 9);
        Simulator::Run();
        EXPECT_NEAR(queued + lan.GetDelays(94).at(0), arrival, 0.01);
        EXPECT(lan.Balances() && lan.GetStats(1).lostFrames == 0);
        Simulator::Destroy();
    }
}

MCCR_TEST(NoFrameIsLostInRandomNetworksUnderWater)
{
    // The bits of the seed choose rate tables, channels with sleep, motion and relaying.
    for (int seed = 0; seed < 16; ++seed)
    {
        SetContext(seed);
        const auto random = CreateObject<UniformRandomVariable>();
        random->SetStream(seed);
        std::vector<Vector> positions(8);
        for (auto& position : positions)
        {
            position = {random->GetValue(0, 1000), random->GetValue(0, 1000), 0};
        }
        const NodeContainer nodes = PlaceNodes(positions);
        MccrHelper radios = MakeRadios(SOUND, seed & 1 ? 1e4 : 0);
        radios.SetPhyAttribute("Bandwidth", DoubleValue(1e4));
        radios.SetPhyAttribute("Channels", UintegerValue(seed & 2 ? 2 : 1));
        radios.SetMacAttribute("Sleep", BooleanValue(seed & 2));
        const auto rounds = CreateObjectWithAttributes<MccrRoundController>(
            "Routing",
            StringValue(seed & 8 ? "shortest" : "direct"),
            "WorkLimit",
            UintegerValue(20000));
        const Lan lan(nodes, rounds, radios);
        const auto losses = CountLosses(lan);
        for (uint32_t i = 0; i < 8; ++i)
        {
            SetVelocity(nodes, i, {seed & 4 ? random->GetValue(-1, 1) : 0, 0, 0});
            lan.Offer(i, (i + 1 + seed % 7) % 8, 300, 0.5, random->GetValue(), 10);
            // ARP cuts rounds short.
            Simulator::Schedule(Seconds(random->GetValue(0, 20)), [device = lan.devices.Get(i)] {
                device->Send(Create<Packet>(28), device->GetBroadcast(), 0x0806);
            });
        }
        Simulator::Run();
        EXPECT_THAT(*losses, ==, 0);
        for (uint32_t i = 0; i < 8; ++i)
        {
            const MccrMac::Stats& stats = lan.GetStats(i);
            EXPECT(stats.offered > 18 && stats.sent == stats.offered && stats.lostFrames == 0);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(ALostPacketIsSentAgainAfterItHasLeftTheQueue)
{
    MccrHelper radios = MakeRadios(SOUND, 1e5);
    radios.SetMacAttribute("MaxQueueSize", StringValue("2p"));
    const Lan lan(PlaceInLine({0, 1500}), nullptr, radios);
    lan.Offer(1, 0, 95, 0.1, 0, 2);
    for (const auto& [seconds, isOn] : {std::pair(1.305, false), {1.306, true}})
    {
        Simulator::Schedule(Seconds(seconds),
                            &MccrPhy::SetOn,
                            GetDevice(lan.devices, 0)->GetPhy(),
                            isOn);
    }
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 20 && lan.Balances() && lan.GetStats(1).lostFrames == 1);
}

MCCR_TEST(TheFixedGuardIsTheLongestDelayAndIsWarnedOf)
{
    // The devices are at most 2 s apart, and the diagonal of their box is 2.83 s.
    for (double slot : {1.9, 2.1})
    {
        const Lan lan(
            PlaceNodes({{0, 0, 0}, {1500, 0, 0}, {0, 1500, 0}, {-1500, 0, 0}, {0, -1500, 0}}),
            CreateObjectWithAttributes<MccrFixedController>("SlotLength", TimeValue(Seconds(slot))),
            MakeRadios(SOUND, 1e4));
        const Warnings warnings;
        lan.Send(1, 0, 95);
        Simulator::Run();
        EXPECT_NEAR(lan.arrivals.at(0).time.GetSeconds(), slot + 2 + 0.1 + 1, 1e-5);
        const std::string text = warnings.GetText();
        EXPECT_THAT(std::count(text.begin(), text.end(), '\n'), ==, slot < 2 ? 1 : 0);
        EXPECT_THAT(text.find("SlotLength") != std::string::npos, ==, slot < 2);
        Simulator::Destroy();
    }
}

MCCR_TEST(ALongFixedSlotCarriesMoreThanTheMacHolds)
{
    for (const auto& [speed, delay] : {std::pair(8000.0, 0.125), {3e8, 0}})
    {
        const Lan lan(
            PlaceInLine({0, 1000}),
            CreateObjectWithAttributes<MccrFixedController>("SlotLength", TimeValue(Seconds(0.5))),
            MakeRadios(speed, 8e6));
        // The second slot holds 500 packets of 1 ms.
        lan.Offer(1, 0, 975, 5e-4, 0, 1.3);
        RunFor(1.01 + 2 * delay);
        EXPECT_NEAR(lan.arrivals.size(), 500, 0.01);
        Simulator::Destroy();
    }
}

MCCR_TEST(AFarLinkLeavesLightNearOnesAllTheyNeed)
{
    // Each near link needs a fifth of the air, and fills its MAC in 50 s. Ten delays are 200 s.
    MccrHelper radios = MakeRadios(150, 0);
    radios.SetRateTable({{-15, 1e3}, {5, 1e4}});
    const Lan lan(PlaceInLine({0, 100, -100, 2900}),
                  CreateObjectWithAttributes<MccrRoundController>("Method", StringValue("tdma")),
                  radios);
    for (uint32_t sender : {1, 2, 3})
    {
        lan.Offer(sender, 0, 110 + sender, 0.5, 0, 900);
    }
    RunFor(400);
    const auto before = lan.GetDelays(111).size() + lan.GetDelays(112).size();
    RunFor(500);
    EXPECT_NEAR(lan.GetDelays(111).size() + lan.GetDelays(112).size() - before,
                2 * 500 / 0.5,
                0.03);
    // The far one gets most of the rest, at a second for each packet.
    EXPECT_THAT(lan.GetDelays(113).size(), >, 0.4 * 900);
}

MCCR_TEST(LinksThatShareAMacGetAsMuchAsThoseThatDoNot)
{
    // Four links each offer 0.3 of the air, in packets of 2 ms. The delay is 0.125 s.
    const Lan lan(PlaceNodes({{0, 0, 0}, {1000, 0, 0}, {1000, 1, 0}, {1000, 2, 0}, {1000, 3, 0}}),
                  CreateObjectWithAttributes<MccrRoundController>("Method", StringValue("tdma")),
                  MakeRadios(8000, 4e6));
    for (uint32_t i : {1, 2, 3, 4})
    {
        lan.Offer(i % 2 ? i : 0, i % 2 ? 0 : i, 980 + i, 2e-3 / 0.3, 0, 12);
    }
    RunFor(4);
    auto count = [&](uint32_t i) {
        return lan.GetDelays(980 + i).size() + lan.GetDelays(982 + i).size();
    };
    const auto up = count(1);
    const auto down = count(2);
    RunFor(8);
    EXPECT_NEAR(count(2) - down, count(1) - up, 0.05);
}
