// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/problem/mccr-link-scales.h"
#include "mccr-lan.h"
#include "mccr-test.h"
#include "mccr-thrown-events.h"

#include "ns3/bridge-helper.h"
#include "ns3/simple-net-device-helper.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-controller");

namespace
{

/// A user's controller, made of a function.
struct OwnController : MccrController
{
    Decision Decide(NetworkView& network) override
    {
        return decide(network);
    }

    std::function<Decision(NetworkView&)> decide;
};

const double RATE = 1e6 * std::log2(11);

} // namespace

MCCR_TEST(AUsersScheduleIsPlayedAndJudged)
{
    for (double excess : {1.0, 1.01})
    {
        const auto own = CreateObject<OwnController>();
        own->decide = [&](NetworkView& network) {
            Decision decision{network.GetBacklogs(), {}};
            const Problem problem = network.GetProblem(decision.backlogs);
            EXPECT(problem.GetLinks().size() == 2 && problem.GetLinks()[0].demand == 8 * 982);
            EXPECT_NEAR(problem.GetPower(0, 1), 10, 1e-9);
            const double rate = excess * problem.GetRate(0, problem.GetPower(1, 0));
            decision.schedule = {{0, 0, 1, rate}, {1, 0, 1, rate}};
            return decision;
        };
        own->SetAttribute("Adapt", BooleanValue(false));
        const Lan lan(PlaceInLine({0, 1000, -1000}), own);
        lan.Send(1, 0, 970);
        lan.Send(2, 0, 970);
        Simulator::Run();
        EXPECT(lan.Balances() && lan.arrivals.size() == (excess == 1 ? 2 : 0));
        if (excess == 1)
        {
            EXPECT_NEAR(lan.arrivals.at(1).time.GetSeconds(),
                        8e-3 / std::log2(1 + 10.0 / 11) + 1000 / 299792458.0,
                        1e-6);
        }
        else
        {
            std::ostringstream table;
            MccrHelper::PrintDrops(lan.devices, table);
            EXPECT_CONTAINS(table.str(),
                            "low-sinr              16 frames   node 0 (16)\nretry-limit            "
                            "2 packets  node 1 (1)\n");
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(BadDecisionsGetClearErrorsAndAnEmptyOneWaits)
{
    auto run = [](const std::function<void(Decision&, NetworkView&)>& spoil) {
        Simulator::Destroy();
        const auto own = CreateObject<OwnController>();
        own->decide = [&](NetworkView& network) {
            Decision decision{network.GetBacklogs(), {{0, 0, 1, RATE}}};
            spoil(decision, network);
            return decision;
        };
        const Lan lan(PlaceInLine({0, 1000}), own);
        [[maybe_unused]] const EventsMayThrow guard;
        lan.Send(1, 0, 100);
        Simulator::Run();
        return lan.GetStats(1).queued;
    };
    EXPECT_ERROR("on link 3, but there are only 1",
                 run([](Decision& d, auto&) { d.schedule[0].link = 3; }));
    EXPECT_ERROR("not one that was listed",
                 run([](Decision& d, auto&) { d.backlogs[0].sender = 9; }));
    EXPECT_ERROR("has nan bits", run([](Decision& d, auto&) { d.backlogs[0].bits = NAN; }));
    EXPECT_ERROR("must not be negative", run([](Decision& d, auto&) { d.delay = Seconds(-1); }));
    EXPECT_ERROR("has no device 2",
                 run([](auto&, NetworkView& view) { view.GetBacklogsOf(2, Seconds(1)); }));
    EXPECT_THAT(run([](Decision& d, auto&) { d.schedule.clear(); }), ==, 1U);
}

MCCR_TEST(DevicesJoinARunningController)
{
    for (const auto& controller :
         std::vector<Ptr<MccrController>>{CreateObject<MccrRoundController>(),
                                          CreateObject<MccrFixedController>()})
    {
        MccrHelper radios;
        radios.SetMacAttribute("Framed", BooleanValue(true));
        const auto late = radios.Install(PlaceInLine({-1000}));
        const Lan lan(PlaceInLine({0, 1000}), controller, radios);
        std::vector<bool> states;
        late.Get(0)->AddLinkChangeCallback(
            Callback<void>([&] { states.push_back(late.Get(0)->IsLinkUp()); }));
        lan.Offer(1, 0, 1000, 0.02, 0, 2);
        RunFor(1);
        EXPECT(!late.Get(0)->IsLinkUp() && lan.devices.Get(0)->IsLinkUp());
        controller->Install(late);
        late.Get(0)->Send(Create<Packet>(7), lan.devices.Get(0)->GetAddress(), 1);
        Simulator::Run();
        EXPECT(lan.arrivals.size() == 101 && lan.GetStats(1).lostFrames == 0);
        for (bool on : {false, false, true})
        {
            GetDevice(late, 0)->GetPhy()->SetOn(on);
        }
        EXPECT(states == std::vector{true, false, true});
        Simulator::Destroy();
        EXPECT_ERROR("Simulator::Destroy has ended",
                     controller->Install(radios.Install(PlaceInLine({5}))));
    }
}

MCCR_TEST(AScheduleIsReplacedUnderLoad)
{
    const auto fixed =
        CreateObjectWithAttributes<MccrFixedController>("SlotLength", TimeValue(MilliSeconds(1)));
    const Lan lan(PlaceInLine({0, 1000, -1000}), fixed);
    fixed->SetSchedule({{1, 0, 0}}, {{0, 0, 100, 1e6}});
    lan.Send(1, 0, 1500, 100);
    lan.Send(2, 0, 970);
    RunFor(0.5);
    fixed->SetSchedule({{2, 0, 0}, {1, 0, 0}}, {{0, 0, 0.01, 2e6}, {1, 0.01, 100, 3e6}});
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 101 &&
           lan.GetStats(1).lostFrames + lan.GetStats(2).lostFrames == 0);
    // The 28th frame of the old schedule is the last, and the new one starts after it.
    const auto other = std::find_if(lan.arrivals.begin(), lan.arrivals.end(), [](auto& arrival) {
        return arrival.packet->GetSize() == 970;
    });
    EXPECT_NEAR(other->time.GetSeconds(), 28 * 8 * 2304 / 1e6 + 4e-3, 1e-4);
}

MCCR_TEST(HostsBehindTwoBridgesTalk)
{
    // The first packet is flooded, as nobody knows where its destination is.
    const NodeContainer radios = PlaceInLine({0, 1000, 500});
    const Lan lan(radios);
    const NodeContainer hosts(3);
    NetDeviceContainer wired;
    std::vector<std::string> heard;
    for (uint32_t i = 0; i < 3; ++i)
    {
        const auto wire =
            SimpleNetDeviceHelper().Install(NodeContainer(hosts.Get(i), radios.Get(i)));
        BridgeHelper().Install(radios.Get(i), NetDeviceContainer(wire.Get(1), lan.devices.Get(i)));
        wired.Add(wire.Get(0));
        wire.Get(0)->SetReceiveCallback(
            [&, i](Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address& from) {
                heard.push_back(Show(i, packet->GetSize(), from == wired.Get(1 - i)->GetAddress()));
                return true;
            });
    }
    std::vector<uint32_t> frames;
    Watch<Ptr<const Packet>>(GetDevice(lan.devices, 1)->GetPhy(), "Tx", [&](auto frame) {
        frames.push_back(frame->GetSize());
    });
    for (uint32_t i : {0, 1})
    {
        Simulator::ScheduleWithContext(hosts.Get(i)->GetId(), Seconds(i), [&, i] {
            wired.Get(i)->Send(Create<Packet>(100 + i), wired.Get(1 - i)->GetAddress(), 1);
        });
    }
    Simulator::Run();
    EXPECT(heard == std::vector<std::string>{"1 100 1 ", "0 101 1 "});
    EXPECT(frames == std::vector<uint32_t>{18 + 12 + 12 + 101});
}

MCCR_TEST(TooManyAdaptedLinksAreRefusedBeforeTheirMatrixIsBuilt)
{
    std::vector<Link> links;
    for (uint32_t sender = 1; sender <= 20001; ++sender)
    {
        links.push_back({sender, 0, 1});
    }
    const Problem star(
        links,
        [](uint32_t, uint32_t) { return 10.0; },
        RateFunction::Shannon(1e6));
    const std::vector<double> ones(links.size(), 1);
    EXPECT_ERROR("20001 links are too many: the limit is 20000", Problem(star, {ones, ones}));
}

MCCR_TEST(ASolutionFindsItsDevicesAndAMiswiredScheduleIsWarnedOf)
{
    for (bool hasFlows : {false, true})
    {
        for (bool isMiswired : {false, true})
        {
            SetContext(hasFlows, isMiswired);
            const auto fixed = CreateObject<MccrFixedController>();
            const Lan lan(PlaceInLine({0, 2000, 1000}), fixed);
            // The scheduler's hops are 0>1 and 1>2, and the controller's 0>2 and 2>1.
            MinimumTimeScheduler scheduler;
            for (const auto& [from, to] : {std::pair(0, 2), {2, 1}})
            {
                hasFlows ? scheduler.AddFlow(lan.devices.Get(from), lan.devices.Get(to), 1e5)
                         : scheduler.AddLink(lan.devices.Get(from), lan.devices.Get(to), 1e5);
                lan.Offer(from, to, 1000, 0.01, 0, 1);
            }
            const Solution solution = scheduler.Solve();
            const Warnings warnings;
            isMiswired ? fixed->SetSchedule(scheduler.GetProblem().GetLinks(), solution.schedule)
                       : fixed->SetSolution(scheduler, solution);
            RunFor(1.1);
            EXPECT_THAT(lan.arrivals.size() == 200, ==, !isMiswired);
            EXPECT_THAT(warnings.GetText().find("SetSchedule") != std::string::npos,
                        ==,
                        isMiswired);
            EXPECT_ERROR("not installed on the scheduler's device",
                         CreateObject<MccrFixedController>()->SetSolution(scheduler, solution));
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(AScheduleIsWarnedOfJustAboveWhatItsLinksCarry)
{
    // Two senders that are equally loud, one after the other or together.
    for (const auto& [start, most] : {std::pair(0.01, RATE), {0, 1e6 * std::log2(1 + 10.0 / 11)}})
    {
        for (double fraction : {0.999, 1.001})
        {
            SetContext(start, fraction);
            const auto fixed = CreateObject<MccrFixedController>();
            const Lan lan(PlaceInLine({0, 1000, -1000}), fixed);
            const Warnings warnings;
            fixed->SetSchedule({{1, 0, 0}, {7, 7, 0}, {2, 0, 0}},
                               {{0, 0, 0.01, fraction * most}, {2, start, 0.01, fraction * most}});
            lan.Send(1, 0, 100);
            Simulator::Run();
            EXPECT_THAT(warnings.GetText().empty(), ==, fraction < 1);
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(ASolutionPlaysWithoutTheLinksThatHeadersFill)
{
    // Headers and one byte are 248 bits.
    for (const auto& [first, second] : {std::pair(1e5, 249.0), {1e5, 247.0}, {247.0, 247.0}})
    {
        SetContext(first, second);
        const auto fixed = CreateObject<MccrFixedController>();
        const Lan lan(PlaceInLine({0, 1000, -1000}), fixed);
        MinimumTimeScheduler scheduler;
        scheduler.AddLink(lan.devices.Get(2), lan.devices.Get(0), first);
        scheduler.AddLink(lan.devices.Get(1), lan.devices.Get(0), second);
        Options options;
        options.method = Method::TDMA;
        const Solution solution = scheduler.Solve(options);
        const Warnings warnings;
        if (first < 248)
        {
            EXPECT_ERROR("no transmission from node 2 to node 0",
                         fixed->SetSolution(scheduler, solution));
        }
        else
        {
            fixed->SetSolution(scheduler, solution);
            lan.Send(2, 0, 1000, 10);
            Simulator::Run();
            EXPECT_THAT(lan.arrivals.size(), ==, 10U);
            EXPECT_THAT(warnings.GetText().find("from node 1 to node 0") != std::string::npos,
                        ==,
                        second < 248);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(ASolutionThatSplitsAFlowIsWarnedOfAndItsErrorsNameNodes)
{
    const auto fixed = CreateObject<MccrFixedController>();
    const Lan lan(PlaceInLine({0, 1000, 2000}), fixed);
    MinimumTimeScheduler scheduler;
    scheduler.AddFlow(lan.devices.Get(2), lan.devices.Get(0), 1e5);
    scheduler.AddFlow(lan.devices.Get(1), lan.devices.Get(0), 1e5);
    Solution solution = scheduler.Solve();
    const Warnings warnings;
    fixed->SetSolution(scheduler, solution);
    EXPECT(warnings.GetText().empty());
    // The scheduler's devices 0 and 1 are those of nodes 2 and 0.
    solution.routing->routes.push_back({0, {0, 1}, 1});
    fixed->SetSolution(scheduler, solution);
    EXPECT_CONTAINS(warnings.GetText(), "splits what node 2 sends to node 0");
    for (auto& transmission : solution.schedule)
    {
        transmission.channel = solution.routing->hops[transmission.link].sender == 0 ? 1 : 0;
    }
    EXPECT_ERROR("from node 2 to node 1 is to be sent on channel 1",
                 fixed->SetSolution(scheduler, solution));
}
