// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"
#include "mccr-thrown-events.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-retuning");

namespace
{

/// A user's controller, made of a function.
struct OwnPolicy : MccrController
{
    Decision Decide(NetworkView& network) override
    {
        return decide(network);
    }

    std::function<Decision(NetworkView&)> decide;
};

/// Two channels, and SNRs of 10, 0 and -10 dB at 1 km.
MccrHelper
MakeRadios()
{
    MccrHelper radios;
    radios.SetPhyAttribute("TxPowerLevels", StringValue("30,20,10"));
    radios.SetPhyAttribute("Channels", UintegerValue(2));
    return radios;
}

/// Two links of 1 km, 1 to 0 and 2 to 3, whose senders are as near to the other receiver.
NodeContainer
PlaceSquare()
{
    return PlaceNodes({{0, 0, 0}, {1000, 0, 0}, {0, 1000, 0}, {1000, 1000, 0}});
}

void
Record(const Lan& lan, uint32_t device, std::vector<Reception>& heard)
{
    Watch<Ptr<const Packet>, const Reception&>(
        GetDevice(lan.devices, device)->GetPhy(),
        "Reception",
        [&heard](auto, const Reception& reception) { heard.push_back(reception); });
}

std::vector<Ptr<MccrController>>
MakeControllers()
{
    return {CreateObject<MccrRoundController>(), CreateObject<MccrFixedController>()};
}

const double RATE = 1e6 * std::log2(11);
const double DELAY = 1000 / 299792458.0;

} // namespace

MCCR_TEST(AUsersDecisionNamesLevelsAndChannels)
{
    for (bool isFluid : {true, false})
    {
        SetContext(isFluid);
        const auto own = CreateObject<OwnPolicy>();
        own->decide = [&](NetworkView& network) {
            Decision decision{network.GetBacklogs(),
                              {{0, 0, 0.01, RATE, 0, 0}, {1, 0, 0.01, 1e6, 1, 1}}};
            const Problem problem = network.GetProblem(decision.backlogs);
            EXPECT(problem.GetChoices().channels == 2 && problem.GetLevels(1).size() == 3);
            EXPECT(CheckSchedule(problem, decision.schedule).empty());
            decision.wait = isFluid ? std::nullopt : std::optional(Seconds(1));
            return decision;
        };
        const Lan lan(PlaceSquare(), own, MakeRadios());
        std::vector<Reception> heard;
        Record(lan, 3, heard);
        lan.Send(1, 0, 970);
        lan.Send(2, 3, 970);
        Simulator::Run();
        EXPECT(lan.Balances() && lan.arrivals.size() == 2 && heard.size() == 1);
        EXPECT(heard.at(0).channel == 1 && std::abs(heard.at(0).sinrDb) < 1e-6);
        EXPECT_NEAR(lan.arrivals.at(0).time.GetSeconds(), 8000 / RATE + DELAY, 1e-6);
        EXPECT_NEAR(lan.arrivals.at(1).time.GetSeconds(), 8000 / 1e6 + DELAY, 1e-6);
        Simulator::Destroy();
    }
}

MCCR_TEST(LevelsAndChannelsThatDoNotExistAreRefused)
{
    for (const auto& [level, channel, cause] :
         {std::tuple<uint16_t, uint16_t, std::string>(3, 0, "level 3, but its sender's last is 2"),
          {0, 2, "channel 2, but the radios' last is 1"}})
    {
        const Schedule schedule{{0, 0, 1, 1e3, level, channel}};
        const std::string expected = cause;
        const auto own = CreateObject<OwnPolicy>();
        own->decide = [&](NetworkView& network) {
            return Decision{network.GetBacklogs(), schedule};
        };
        const Lan lan(PlaceSquare(), own, MakeRadios());
        [[maybe_unused]] const EventsMayThrow guard;
        lan.Send(1, 0, 100);
        EXPECT_ERROR(expected, Simulator::Run());
        Simulator::Destroy();

        const auto fixed = CreateObject<MccrFixedController>();
        const Lan other(PlaceSquare(), fixed, MakeRadios());
        EXPECT_ERROR(expected, fixed->SetSchedule({{1, 0, 0}}, schedule));
        Simulator::Destroy();
    }
}

MCCR_TEST(AFixedFrameUsesChannelsAndItsBroadcastsReachAll)
{
    const auto fixed = CreateObject<MccrFixedController>();
    MccrHelper radios = MakeRadios();
    radios.SetMacAttribute("Sleep", BooleanValue(true));
    const Lan lan(PlaceSquare(), fixed, radios);
    fixed->SetSchedule({{1, 0, 0}, {2, 3, 0}}, {{0, 0, 0.01, RATE, 0, 0}, {1, 0, 0.01, 1e6, 1, 1}});
    std::vector<Reception> heard;
    Record(lan, 3, heard);
    lan.Send(1, 0, 970);
    lan.Send(2, 3, 970);
    lan.devices.Get(1)->Send(Create<Packet>(50), lan.devices.Get(1)->GetBroadcast(), 1);
    Simulator::Run();
    // Both ends of the link on channel 1 come back for the spare slot.
    EXPECT(lan.arrivals.size() == 2 + 3 && heard.size() == 2);
    EXPECT_NEAR(lan.arrivals.at(1).time.GetSeconds(), 8000 / 1e6 + DELAY, 1e-6);
    EXPECT(heard.at(0).channel == 1 && std::abs(heard.at(0).sinrDb) < 1e-6);
    EXPECT(heard.at(1).channel == 0);
    EXPECT_NEAR(heard.at(1).sinrDb, 10, 1e-6);
}

MCCR_TEST(ALinkAloneTakesTheLowestLevelThatCostsNoTime)
{
    for (bool hasTable : {true, false})
    {
        for (const auto& controller : MakeControllers())
        {
            SetContext(hasTable, controller->GetInstanceTypeId());
            MccrHelper radios = MakeRadios();
            if (hasTable)
            {
                radios.SetRateTable({{-15, 1e5}, {-1, 1e6}});
            }
            const Lan lan(PlaceInLine({0, 1000}), controller, radios);
            std::vector<Reception> heard;
            Record(lan, 0, heard);
            lan.Send(1, 0, 100);
            Simulator::Run();
            lan.devices.Get(1)->Send(Create<Packet>(50), lan.devices.Get(1)->GetBroadcast(), 1);
            Simulator::Run();
            EXPECT(lan.arrivals.size() == 2 && heard.size() == 2);
            EXPECT(std::abs(heard.at(0).sinrDb - (hasTable ? 0 : 10)) < 1e-6);
            EXPECT_NEAR(heard.at(0).rate, hasTable ? 1e6 : RATE, 1e-5);
            EXPECT_NEAR(heard.at(1).sinrDb, 10, 1e-6);
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(ALowLevelIsNotTakenForAFade)
{
    const auto own = CreateObject<OwnPolicy>();
    int decisions = 0;
    own->decide = [&](NetworkView& network) {
        Decision decision{network.GetBacklogs(), {{0, 0, 1, 1e6, 1, 0}}};
        EXPECT_THAT(decision.backlogs.at(0).rate, ==, 2e6);
        ++decisions;
        return decision;
    };
    MccrHelper radios = MakeRadios();
    radios.SetRateTable({{-1, 1e6}, {9, 2e6}});
    const Lan lan(PlaceInLine({0, 1000}), own, radios);
    lan.Offer(1, 0, 500, 0.01, 0, 0.3);
    Simulator::Run();
    EXPECT(decisions == 30 && lan.arrivals.size() == 30 && lan.GetStats(1).lostFrames == 0);
}

MCCR_TEST(ALinkThatIsWeakerThanItsModelGoesUpOneLevel)
{
    for (const auto& controller : MakeControllers())
    {
        SetContext(controller->GetInstanceTypeId());
        // The model expects 15, 5 and -5 dB, and the rate needs -7.
        const auto hopeful = MakePaperLoss();
        hopeful->SetAttribute("ReferenceLoss", DoubleValue(-5));
        controller->SetAttribute("PlanningLossModel", PointerValue(hopeful));
        MccrHelper radios = MakeRadios();
        radios.SetRateTable({{-7, 1e6}});
        const Lan lan(PlaceInLine({0, 1000}), controller, radios);
        std::vector<Reception> heard;
        Record(lan, 0, heard);
        lan.Offer(1, 0, 100, 0.02, 0, 3);
        Simulator::Run();
        EXPECT(lan.arrivals.size() == 150 && lan.GetStats(1).lostFrames == 1);
        EXPECT_NEAR(heard.at(0).sinrDb, -10, 1e-6);
        EXPECT(std::all_of(heard.begin() + 1, heard.end(), [](const Reception& reception) {
            return std::abs(reception.sinrDb) < 1e-6;
        }));
        Simulator::Destroy();
    }
}

MCCR_TEST(ARoundUsesLevelsOrChannelsToSendTwoLinksAtOnce)
{
    // At full power, node 2 drowns node 1 at node 0. Both have the rate if it is 10 dB quieter.
    for (const auto& [levels, channels, groups] :
         {std::tuple("", 1, 2), {"30,20", 1, 1}, {"", 2, 1}})
    {
        for (const char* method : {"auto", "mccr"})
        {
            SetContext(levels, channels, method);
            MccrHelper radios;
            radios.SetPhyAttribute("TxPowerLevels", StringValue(levels));
            radios.SetPhyAttribute("Channels", UintegerValue(channels));
            radios.SetRateTable({{5, 1e6}});
            const auto rounds =
                CreateObjectWithAttributes<MccrRoundController>("Method", StringValue(method));
            const Lan lan(PlaceInLine({0, 1000, -1000, -1100}), rounds, radios);
            lan.Send(1, 0, 1488, 3);
            lan.Send(2, 3, 1488, 3);
            Simulator::Run();
            EXPECT(lan.Balances() && lan.arrivals.size() == 6);
            EXPECT(lan.GetStats(1).lostFrames + lan.GetStats(2).lostFrames == 0);
            // Two frames each, and a fragment header for the packet that is cut.
            EXPECT_NEAR(lan.arrivals.back().time.GetSeconds(),
                        groups * 8 * (4500 + 2 * 18 + 12) / 1e6,
                        5e-3);
            EXPECT((rounds->GetFallbackCount() > 0) == (method[0] == 'm' && groups == 1));
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(RelayedTrafficAndFloodsLoseNoFrameAcrossChannels)
{
    for (bool hasTable : {true, false})
    {
        SetContext(hasTable);
        MccrHelper radios = MakeRadios();
        radios.SetMacAttribute("Sleep", BooleanValue(true));
        if (hasTable)
        {
            radios.SetRateTable({{5, 1e6}, {15, 2e6}});
        }
        const auto rounds = CreateObjectWithAttributes<MccrRoundController>("Routing",
                                                                            StringValue("shortest"),
                                                                            "SolveAbove",
                                                                            TimeValue(Time(0)),
                                                                            "MinSnr",
                                                                            DoubleValue(5));
        const Lan lan(PlaceInLine({0, 900, 1200, 2200, 2600, 3500}), rounds, radios);
        std::vector<Reception> heard;
        for (uint32_t i = 0; i < 6; ++i)
        {
            Record(lan, i, heard);
        }
        lan.Offer(0, 5, 1000, 0.05, 0, 1);
        lan.Offer(5, 0, 1000, 0.05, 0, 1);
        lan.Offer(1, 2, 1000, 0.05, 0, 1);
        Simulator::Schedule(Seconds(0.51), [&] {
            lan.devices.Get(2)->Send(Create<Packet>(50), lan.devices.Get(2)->GetBroadcast(), 1);
        });
        std::vector<int> delivered(6);
        for (uint32_t i = 0; i < 6; ++i)
        {
            lan.devices.Get(i)->SetReceiveCallback(
                [&, i](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                    ++delivered[i];
                    return true;
                });
        }
        Simulator::Run();
        EXPECT(delivered == std::vector{21, 1, 20, 1, 1, 21});
        EXPECT(
            std::none_of(heard.begin(), heard.end(), [](auto& r) { return r.loss.has_value(); }));
        EXPECT(std::any_of(heard.begin(), heard.end(), [](auto& r) { return r.channel == 1; }));
        Simulator::Destroy();
    }
}
