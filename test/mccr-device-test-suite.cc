// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/flow-id-tag.h"

#include <numeric>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-device");

/// At 1 km, with the default radio.
static const double RATE = 1e6 * std::log2(11);
static const double DELAY = 1000 / 299792458.0;

MCCR_TEST(SmallPacketsShareAFrameAfterTheControlDelay)
{
    Lan lan(PlaceInLine({0, 1000}),
            CreateObjectWithAttributes<MccrRoundController>("ControlDelay",
                                                            TimeValue(MilliSeconds(5))));
    lan.Send(1, 0, 100, 3);
    lan.Send(1, 0, 0);
    // The run ends by itself, so an idle controller schedules nothing.
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 4 && lan.Balances());
    EXPECT_NEAR(lan.arrivals.at(0).time.GetSeconds(),
                5e-3 + 8 * (18 + 4 * 12 + 300) / RATE + DELAY,
                1e-6);
}

MCCR_TEST(APacketLongerThanAnyGrantArrivesWithItsBytesAndTags)
{
    Lan lan(PlaceInLine({0, 1000}),
            CreateObjectWithAttributes<MccrRoundController>("MaxRoundLength",
                                                            TimeValue(MicroSeconds(300))));
    Time longest;
    Watch<Time, uint32_t, double>(lan.controller, "Round", [&](Time length, auto, auto) {
        longest = std::max(longest, length);
    });
    std::vector<uint8_t> bytes(1500);
    std::iota(bytes.begin(), bytes.end(), 0);
    int taggedFrames = 0;
    Watch<Ptr<const Packet>>(GetDevice(lan.devices, 1)->GetPhy(), "Tx", [&](auto frame) {
        FlowIdTag tag;
        taggedFrames += frame->FindFirstMatchingByteTag(tag);
    });
    const auto packet = Create<Packet>(bytes.data(), bytes.size());
    packet->AddPacketTag(FlowIdTag(42));
    packet->AddByteTag(FlowIdTag(43));
    lan.devices.Get(1)->Send(packet, lan.devices.Get(0)->GetAddress(), 1);
    Simulator::Run();

    const auto got = lan.arrivals.at(0).packet;
    std::vector<uint8_t> gotBytes(got->GetSize());
    got->CopyData(gotBytes.data(), gotBytes.size());
    FlowIdTag packetTag;
    FlowIdTag byteTag;
    EXPECT(gotBytes == bytes && got->GetUid() == packet->GetUid());
    EXPECT(got->PeekPacketTag(packetTag) && packetTag.GetFlowId() == 42);
    EXPECT(got->FindFirstMatchingByteTag(byteTag) && byteTag.GetFlowId() == 43);
    EXPECT_THAT(taggedFrames, >, 10);
    EXPECT(longest <= MicroSeconds(300) && longest > MicroSeconds(290));
}

MCCR_TEST(EveryDropHasAReason)
{
    MccrHelper radios;
    radios.SetMacAttribute("MaxQueueSize", StringValue("10p"));
    Lan lan(PlaceInLine({0, 1000, 1e5}), nullptr, radios);
    lan.Send(1, 0, 1501);
    lan.Send(1, 2, 100);
    lan.devices.Get(1)->Send(Create<Packet>(1), Mac48Address("02:00:00:00:aa:aa"), 1);
    lan.Send(1, 0, 1500, 11);
    Simulator::Run();
    EXPECT(lan.GetStats(1).dropped == Drops{{DropReason::TOO_LARGE, 1},
                                            {DropReason::UNREACHABLE, 2},
                                            {DropReason::QUEUE_FULL, 3}});
    EXPECT(lan.arrivals.size() == 8 && lan.Balances());
}

MCCR_TEST(ALostFragmentLosesOnlyItsPacketOrIsSentAgain)
{
    for (uint32_t retries : {0, 1})
    {
        SetContext(retries);
        MccrHelper radios;
        radios.SetMacAttribute("MaxRetries", UintegerValue(retries));
        radios.SetMacAttribute("MaxFrameSize", UintegerValue(18 + 12 + 500));
        Lan lan(PlaceInLine({0, 1000}), nullptr, radios);
        int frames = 0;
        int abandoned = 0;
        // The sender is too quiet for the second half of the second packet.
        Watch<Ptr<const Packet>>(GetDevice(lan.devices, 1)->GetPhy(), "Tx", [&](auto) {
            GetDevice(lan.devices, 1)
                ->GetPhy()
                ->SetAttribute("TxPower", DoubleValue(++frames == 4 ? 29 : 30));
        });
        Watch<Ptr<const Packet>, DropReason>(
            GetDevice(lan.devices, 0)->GetMac(),
            "Drop",
            [&](auto, DropReason reason) { abandoned += reason == DropReason::INCOMPLETE; });
        lan.Send(1, 0, 1000, 4);
        Simulator::Run();
        EXPECT_THAT(lan.arrivals.size(), ==, 3 + retries);
        EXPECT(lan.GetStats(1).lostFrames == 1 && lan.Balances());
        EXPECT(lan.GetStats(1).dropped ==
               (retries == 0 ? Drops{{DropReason::RETRY_LIMIT, 1}} : Drops{}));
        EXPECT_THAT(abandoned, ==, retries == 0 ? 1 : 0);
        // Both ends have seen the loss, and it is one packet.
        std::stringstream table;
        MccrHelper::PrintDrops(lan.devices, table);
        std::size_t packets = 0;
        for (std::string word, last; table >> word; last = word)
        {
            packets += word == "packets" ? std::stoul(last) : 0;
        }
        EXPECT_THAT(packets, ==, 4 - lan.arrivals.size());
        Simulator::Destroy();
    }
}

MCCR_TEST(SequenceNumbersWrapAround)
{
    Lan lan(PlaceInLine({0, 100}));
    for (int batch = 0; batch < 700; ++batch)
    {
        Simulator::Schedule(MilliSeconds(10 * batch), [&] { lan.Send(1, 0, 50, 100); });
    }
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 70000 && lan.Balances());
}

MCCR_TEST(OverloadGivesFarLinksTheSameFraction)
{
    Lan lan(PlaceInLine({0, 300, 1500, -2500}),
            CreateObjectWithAttributes<MccrRoundController>("Sharing", StringValue("backlog")));
    double fraction = 0;
    Watch<Time, uint32_t, double>(lan.controller, "Round", [&](auto, auto, double part) {
        fraction = fraction == 0 ? part : fraction;
    });
    for (uint32_t sender : {1, 2, 3})
    {
        lan.Send(sender, 0, 1000, 100);
    }
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    EXPECT(fraction > 0.2 && fraction < 0.6);
    for (uint32_t sender : {1, 2, 3})
    {
        EXPECT_NEAR(lan.GetStats(sender).sent, 100 * fraction, 0.05);
    }
}

MCCR_TEST(ARoundThatTheMethodRefusesIsCounted)
{
    const auto controller =
        CreateObjectWithAttributes<MccrRoundController>("Method", StringValue("mccr"));
    Lan lan(PlaceInLine({0, 1000}), controller);
    lan.Send(0, 1, 100);
    lan.Send(1, 0, 100);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 2 && controller->GetFallbackCount() == 1);
}

MCCR_TEST(RoundsShorterThanAHeaderStillCarryPayload)
{
    Lan lan(PlaceInLine({0, 1000}),
            CreateObjectWithAttributes<MccrRoundController>("MaxRoundLength",
                                                            TimeValue(MicroSeconds(1))));
    lan.Send(1, 0, 1500);
    Simulator::Run();
    EXPECT_THAT(lan.arrivals.at(0).time.GetSeconds(), <, 2.5 * 12000 / RATE);
}

MCCR_TEST(GainsAreReadAgainAsNodesMove)
{
    Lan lan(PlaceInLine({0, 1000, -1000}));
    for (int step = 0; step < 10; ++step)
    {
        Simulator::Schedule(Seconds(step), [&lan, step] {
            Move(lan.devices, 1, {1000.0 * (step + 1), 0, 0});
            lan.Send(1, 0, 100);
            lan.Send(2, 0, 100);
        });
    }
    Simulator::Run();
    // The SNR falls below -20 dB at 5.6 km.
    EXPECT(lan.GetStats(1).sent == 5 &&
           lan.GetStats(1).dropped == Drops{{DropReason::UNREACHABLE, 5}});
    EXPECT(lan.GetStats(2).sent == 10 && lan.GetStats(1).lostFrames == 0 && lan.Balances());
}

MCCR_TEST(BroadcastsReachAsFarAsTheirRate)
{
    for (const auto& [rate, reached] : {std::pair("0bps", 2U), {"3Mbps", 1U}})
    {
        Lan lan(
            PlaceInLine({0, 1000, 2000}),
            CreateObjectWithAttributes<MccrRoundController>("BroadcastRate", StringValue(rate)));
        lan.devices.Get(0)->Send(Create<Packet>(970), lan.devices.Get(0)->GetBroadcast(), 1);
        Simulator::Run();
        EXPECT_THAT(lan.arrivals.size(), ==, reached);
        EXPECT_NEAR(lan.arrivals.at(0).time.GetSeconds(),
                    8000 / (reached == 1 ? 3e6 : 1e6 * std::log2(1 + 10.0 / 16)) + DELAY,
                    1e-5);
        Simulator::Destroy();
    }
}

MCCR_TEST(APromiscuousDeviceOverhears)
{
    Lan lan(PlaceInLine({0, 1000, 500}));
    std::vector<NetDevice::PacketType> types;
    lan.devices.Get(2)->SetPromiscReceiveCallback([&](Ptr<NetDevice>,
                                                      Ptr<const Packet>,
                                                      uint16_t,
                                                      const Address&,
                                                      const Address&,
                                                      NetDevice::PacketType type) {
        types.push_back(type);
        return true;
    });
    lan.Send(1, 0, 1500, 2);
    Simulator::Run();
    lan.devices.Get(1)->Send(Create<Packet>(1),
                             lan.devices.Get(1)->GetMulticast(Ipv4Address("224.1.2.3")),
                             1);
    Simulator::Run();
    EXPECT(types == std::vector{NetDevice::PACKET_OTHERHOST,
                                NetDevice::PACKET_OTHERHOST,
                                NetDevice::PACKET_MULTICAST});
    EXPECT_THAT(lan.GetStats(2).received, ==, 1U);
}

MCCR_TEST(OverhearingIsNoAcknowledgement)
{
    // A negative margin sends too fast for the receiver, but not for the nearer listener.
    Lan lan(PlaceInLine({0, 1000, 900}),
            CreateObjectWithAttributes<MccrRoundController>("Margin", DoubleValue(-1)));
    lan.devices.Get(2)->SetPromiscReceiveCallback({});
    lan.Send(1, 0, 100);
    Simulator::Run();
    EXPECT(lan.GetStats(1).lostFrames == 8 &&
           lan.GetStats(1).dropped == Drops{{DropReason::RETRY_LIMIT, 1}});
}

MCCR_TEST(PlainTdmaDoesNotDrift)
{
    Lan lan(PlaceInLine({0, 1000}), CreateObject<MccrFixedController>());
    // Each slot is 5 ms, 1 us and the delay over 1 km, in whole ticks.
    const Time slot = MilliSeconds(5) + MicroSeconds(1) + Seconds(DELAY);
    const std::vector<int64_t> frames{0, 1, 3000000000};
    for (int64_t frame : frames)
    {
        Simulator::Schedule(2 * slot * frame, [&] { lan.Send(1, 0, 970); });
    }
    Simulator::Run();
    for (std::size_t i = 0; i < frames.size(); ++i)
    {
        EXPECT_NEAR((lan.arrivals.at(i).time - slot * (2 * frames[i] + 1)).GetSeconds(),
                    8000 / RATE + DELAY,
                    1e-6);
    }
}

MCCR_TEST(BusyRoundsDoNotDrift)
{
    Lan lan(PlaceInLine({0, 1000}));
    for (int64_t day = 0; day < 3000; ++day)
    {
        Simulator::Schedule(Days(1) * day, [&] { lan.Send(1, 0, 970); });
    }
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 3000 &&
           lan.arrivals.back().time - lan.arrivals.front().time == Days(1) * 2999);
}

MCCR_TEST(AUsersScheduleRepeatsAndRepliesUseTheSpareSlot)
{
    const auto controller =
        CreateObjectWithAttributes<MccrFixedController>("SlotLength", TimeValue(MilliSeconds(2)));
    Lan lan(PlaceInLine({0, 1000, -1000}), controller);
    EXPECT_ERROR("link 0 has no transmission longer",
                 controller->SetSchedule({{1, 0, 0}}, {{0, 0, 1e-6, 1e6}}));
    EXPECT_ERROR("link 0 must join two", controller->SetSchedule({{1, 7, 0}}, {{0, 0, 1, 1e6}}));
    // Both at once, with room for one packet of 970 bytes each.
    controller->SetSchedule({{1, 0, 0}, {2, 0, 0}}, {{0, 0, 0.01, 8e5}, {1, 0, 0.01, 8e5}});
    lan.Send(1, 0, 970, 5);
    lan.Send(2, 0, 970, 5);
    lan.Send(0, 1, 100);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 11 && lan.arrivals[2].device == 1 && lan.Balances());
    EXPECT_NEAR(lan.arrivals.back().time.GetSeconds(),
                4 * (0.012 + 2 * (1e-6 + 2 * DELAY)) + 0.01 + DELAY,
                1e-6);
}

MCCR_TEST(TwoNetworksAreIndependent)
{
    Lan first(PlaceInLine({0, 1000}));
    Lan second(PlaceInLine({0, 1000}));
    first.Send(1, 0, 1000, 20);
    second.Send(0, 1, 1000, 20);
    Simulator::Run();
    EXPECT(first.arrivals.size() == 20 &&
           first.GetStats(1).lostFrames + second.GetStats(0).lostFrames == 0);
    EXPECT(second.arrivals.at(19).time == first.arrivals.back().time);
    EXPECT_ERROR("has a controller already",
                 CreateObject<MccrRoundController>()->Install(first.devices));
    EXPECT_ERROR(
        "Framed",
        CreateObject<MccrRoundController>()->Install(MccrHelper().Install(PlaceInLine({0, 1}))));
}

MCCR_TEST(TheSameSeedGivesTheSameTraceUnderFading)
{
    auto run = [&](int64_t stream) {
        auto loss = MakePaperLoss();
        loss->SetNext(CreateObject<NakagamiPropagationLossModel>());
        MccrHelper radios;
        radios.SetPropagationLossModel(loss);
        Lan lan(PlaceInLine({0, 1500, -1800, 2000}),
                CreateObjectWithAttributes<MccrRoundController>("PlanningLossModel",
                                                                PointerValue(MakePaperLoss()),
                                                                "Margin",
                                                                DoubleValue(6)),
                radios);
        MccrHelper::AssignStreams(lan.devices, stream);
        for (uint32_t sender : {1, 2, 3})
        {
            lan.Send(sender, 0, 1000, 30);
        }
        Simulator::Run();
        EXPECT(lan.GetStats(1).lostFrames > 0 && lan.arrivals.size() >= 88 && lan.Balances());
        std::vector<Time> times;
        std::transform(lan.arrivals.begin(),
                       lan.arrivals.end(),
                       std::back_inserter(times),
                       [](auto& arrival) { return arrival.time; });
        Simulator::Destroy();
        return times;
    };
    EXPECT(run(1) == run(1));
    EXPECT(run(1) != run(11));
}

MCCR_TEST(EnergyMatchesAHandCalculation)
{
    const NodeContainer nodes = PlaceInLine({0, 1000, 500});
    Lan lan(nodes);
    BasicEnergySourceHelper batteries;
    batteries.Set("BasicEnergySupplyVoltageV", DoubleValue(3));
    batteries.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(0.1));
    const auto sources = batteries.Install(nodes);
    MccrHelper helper;
    helper.SetEnergyModelAttribute("TxCurrentA", DoubleValue(0.5));
    helper.SetEnergyModelAttribute("RxCurrentA", DoubleValue(0.2));
    helper.SetEnergyModelAttribute("IdleCurrentA", DoubleValue(0.1));
    helper.SetEnergyModelAttribute("SleepCurrentA", DoubleValue(0.001));
    const auto models = helper.InstallEnergyModels(lan.devices, sources);
    Simulator::Schedule(Seconds(1), [&] { lan.Send(1, 0, 970); });
    Simulator::Stop(Seconds(2));
    Simulator::Run();

    // Both stay awake for a grant with room for one more fragment header; the receiver for the
    // guard too.
    const double frame = 8000 / RATE;
    const double spare = 96 / RATE;
    const double guard = 1e-6 + DELAY;
    const double sender = 3 * (0.5 * frame + 0.1 * spare + 0.001 * (2 - frame - spare));
    EXPECT_NEAR(models.Get(1)->GetTotalEnergyConsumption(), sender, 1e-6);
    EXPECT_NEAR(0.1 - sources.Get(1)->GetRemainingEnergy(), sender, 1e-5);
    EXPECT_NEAR(models.Get(0)->GetTotalEnergyConsumption(),
                3 * (0.2 * frame + 0.1 * (spare + guard) + 0.001 * (2 - frame - spare - guard)),
                1e-6);
    EXPECT_NEAR(models.Get(2)->GetTotalEnergyConsumption(), 3 * 0.001 * 2, 1e-9);

    lan.Send(1, 0, 1500, 100);
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    EXPECT(GetDevice(lan.devices, 1)->GetPhy()->GetState() == MccrPhy::OFF);
    EXPECT(lan.arrivals.size() > 5 && lan.arrivals.size() < 25 && lan.Balances());
}
