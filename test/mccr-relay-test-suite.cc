// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-relay");

namespace
{

/// Nodes 1 km apart, which reach only their neighbours, at 1 Mbit/s.
struct Chain
{
    explicit Chain(uint32_t hops, bool framed = false)
    {
        std::vector<double> metres;
        for (uint32_t i = 0; i <= hops; ++i)
        {
            metres.push_back(1000.0 * i);
        }
        MccrHelper radios;
        radios.SetRateTable({{5, 1e6}});
        radios.SetMacAttribute("Framed", BooleanValue(framed));
        devices = radios.Install(PlaceInLine(metres));
        scheduler.AddRelays(devices);
        scheduler.SetRouting(Routing::SHORTEST);
    }

    Outcome Run() const
    {
        Simulator::Run();
        return scheduler.GetOutcome();
    }

    NetDeviceContainer devices;
    MinimumTimeScheduler scheduler;
};

} // namespace

MCCR_TEST(GrantsInTheWrongOrderCostAPeriodForEachRelay)
{
    for (uint32_t batches : {1, 4, 50})
    {
        for (bool isBackwards : {false, true})
        {
            SetContext(batches, isBackwards);
            Chain chain(3);
            chain.scheduler.AddFlow(chain.devices.Get(0), chain.devices.Get(3), 1e6);
            chain.scheduler.SetBatches(batches);
            chain.scheduler.Play(Schedule{{0, isBackwards ? 2.0 : 0, 1, 1e6},
                                          {1, 1, 1, 1e6},
                                          {2, isBackwards ? 0 : 2.0, 1, 1e6}});
            const Outcome outcome = chain.Run();
            // The last batch leaves in period M, and two periods later arrives in the first third
            // of one.
            const double period = 3.0 / batches;
            EXPECT_NEAR(outcome.finish,
                        isBackwards ? (batches + 1) * period + period / 3 : 3,
                        1e-6);
            EXPECT(outcome.IsConfirmed() && outcome.links[0].delivered == 1e6 &&
                   outcome.batches == batches);
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(ARelayThatIsOffStarvesAllBehindIt)
{
    for (bool framed : {false, true})
    {
        SetContext(framed);
        Chain chain(4, framed);
        for (uint32_t i = 1; i <= 4; ++i)
        {
            chain.scheduler.AddFlow(chain.devices.Get(i), chain.devices.Get(0), 8e4);
        }
        chain.scheduler.Play(chain.scheduler.Solve());
        GetDevice(chain.devices, 2)->GetPhy()->SetOn(false);
        double bytes = 0;
        Watch<Ptr<const Packet>>(GetDevice(chain.devices, 0)->GetMac(), "Rx", [&](auto packet) {
            bytes += packet->GetSize();
        });
        const Outcome outcome = chain.Run();
        EXPECT(!outcome.IsConfirmed() && outcome.links[0].delivered == 8e4);
        EXPECT(outcome.links[1].delivered + outcome.links[2].delivered +
                   outcome.links[3].delivered ==
               0);
        // Node 1 has grants for four flows, and puts only its own on the air.
        EXPECT_NEAR(bytes, 1e4, 0.02);
        Simulator::Destroy();
    }
}

MCCR_TEST(AFrameWithTwoFlowsCountsOnceInAllAndOnceForEach)
{
    // A frame holds 2,286 bytes. The first hop takes two, and the second three, of which the middle
    // one has the end of one flow and the start of the other.
    Chain chain(2, true);
    chain.scheduler.AddFlow(chain.devices.Get(0), chain.devices.Get(2), 8 * 3000);
    chain.scheduler.AddFlow(chain.devices.Get(1), chain.devices.Get(2), 8 * 3000);
    chain.scheduler.SetBatches(1);
    chain.scheduler.Play(Schedule{{0, 0, 0.024, 1e6}, {1, 0.024, 0.048, 1e6}});
    const Outcome outcome = chain.Run();
    EXPECT(outcome.IsConfirmed());
    EXPECT_THAT(outcome.sentFrames, ==, 5U);
    EXPECT_THAT(outcome.links[0].sentFrames, ==, 4U);
    EXPECT_THAT(outcome.links[1].sentFrames, ==, 2U);
}

MCCR_TEST(ARelaySendsOnOnlyTheFramesThatItHasReceived)
{
    for (bool framed : {false, true})
    {
        SetContext(framed);
        Chain chain(2, framed);
        chain.scheduler.AddFlow(chain.devices.Get(0), chain.devices.Get(2), 8 * 3000);
        chain.scheduler.SetBatches(1);
        chain.scheduler.Play(Schedule{{0, 0, 0.024, 1e6}, {1, 0.024, 0.024, 1e6}});
        // It misses the first of two frames: a full one, or half of the bits on the ideal MAC.
        const auto relay = GetDevice(chain.devices, 1)->GetPhy();
        relay->SetOn(false);
        Simulator::Schedule(MilliSeconds(1), [=] { relay->SetOn(true); });
        const Outcome outcome = chain.Run();
        EXPECT_THAT(outcome.links[0].delivered, ==, framed ? 8 * (3000 - 2286) : 8 * 1500);
        EXPECT(outcome.sentFrames == 3 && outcome.lostFrames == 1);
        Simulator::Destroy();
    }
}

MCCR_TEST(TheSolversOrderFillsThePipelineQuickly)
{
    // One hop at a time, in the order of the route, needs no batches at all.
    Chain chain(12);
    chain.scheduler.AddFlow(chain.devices.Get(6), chain.devices.Get(0), 1e5);
    chain.scheduler.AddFlow(chain.devices.Get(12), chain.devices.Get(0), 1e5);
    EXPECT_THAT(chain.scheduler.GetBatches(chain.scheduler.Solve(GetOptions(Method::TDMA))),
                ==,
                1U);
    // With reuse, a period of at least three groups moves a bit at least three hops.
    MinimumTimeScheduler one;
    one.AddRelays(chain.devices);
    one.AddFlow(chain.devices.Get(12), chain.devices.Get(0), 1e5);
    const Solution solution = one.Solve();
    EXPECT(solution.length < 0.5 * solution.tdmaLength &&
           one.GetBatches(solution) <= 100 * (12 / 3 - 1));
}

MCCR_TEST(SplitFlowsArriveExactlyAndWithinOnePercent)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext(seed);
        std::mt19937 random(seed);
        std::vector<Vector> positions(8);
        std::generate(positions.begin(), positions.end(), [&, i = 0]() mutable {
            return Vector{500.0 * i++, Draw(random, -500, 500), 0};
        });
        const bool framed = seed % 2 == 1;
        MccrHelper radios;
        radios.SetMacAttribute("Framed", BooleanValue(framed));
        const auto devices = radios.Install(PlaceNodes(positions));
        MinimumTimeScheduler scheduler;
        scheduler.AddRelays(devices);
        std::vector<double> demands{8 * std::round(Draw(random, 1e4, 1e5)),
                                    8,
                                    0,
                                    8 * std::round(Draw(random, 1e4, 1e5))};
        for (uint32_t i = 0; i < demands.size(); ++i)
        {
            scheduler.AddFlow(devices.Get(7 - i), devices.Get(seed % 3 == 0 ? 0 : i), demands[i]);
        }
        const Solution solution = scheduler.Solve();
        scheduler.Play(solution, Seconds(1));
        Simulator::Run();
        const Outcome outcome = scheduler.GetOutcome();
        EXPECT(outcome.IsConfirmed() && outcome.finish >= solution.lowerBound);
        EXPECT_THAT(outcome.finish, <=, solution.length * (framed ? 1.25 : 1.011));
        for (uint32_t i = 0; i < demands.size(); ++i)
        {
            EXPECT_THAT(outcome.links[i].delivered, ==, demands[i]);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(WhatCannotBeRelayedIsRefused)
{
    Chain chain(2);
    auto& devices = chain.devices;
    auto& scheduler = chain.scheduler;
    EXPECT_THAT(scheduler.AddFlow(devices.Get(2), devices.Get(0), 1e3), ==, 0U);
    EXPECT_ERROR("either links or flows",
                 chain.scheduler.AddLink(chain.devices.Get(1), chain.devices.Get(0), 1));
    EXPECT_ERROR("flow 1 has a demand",
                 chain.scheduler.AddFlow(chain.devices.Get(1), chain.devices.Get(0), -1));
    scheduler.SetRouting(Routing::OPTIMAL);
    Solution solution = scheduler.Solve();
    EXPECT(scheduler.GetDevice(solution.routing->routes.at(0).nodes.at(1)) == devices.Get(1));
    EXPECT_ERROR("play the whole solution", chain.scheduler.Play(solution.schedule));
    solution.routing->routes[0].nodes = {2, 0};
    EXPECT_ERROR("flow 0 has a route whose hop 0 is not among", chain.scheduler.Play(solution));
    solution.routing->hops[0].sender = 7;
    EXPECT_ERROR("does not join two of the scheduler's devices", chain.scheduler.Play(solution));
}

MCCR_TEST(AGrantThatCarriesAFractionOfABitIsNotOverloaded)
{
    // The weak hop sends at exactly what it can beside the strong one, and then alone.
    for (double fraction : {0.11, 0.23, 0.37, 0.41, 0.59})
    {
        SetContext(fraction);
        const auto devices = MccrHelper().Install(PlaceInLine({0, 1000, 1030, 1031}));
        MinimumTimeScheduler scheduler;
        scheduler.SetRouting(Routing::SHORTEST);
        scheduler.AddFlow(devices.Get(0), devices.Get(1), 1e6);
        scheduler.AddFlow(devices.Get(2), devices.Get(3), 1e6);
        scheduler.SetBatches(3);
        const Problem problem = scheduler.GetProblem();
        const double drowned = problem.GetRate(0, problem.GetPower(1, 0));
        const double strong = problem.GetRate(1, problem.GetPower(0, 1));
        const double alone = (1e6 - fraction) / problem.GetRate(0);
        scheduler.Play(Schedule{{0, 0, alone, problem.GetRate(0)},
                                {0, alone, fraction / drowned, drowned},
                                {1, alone, std::max(fraction / drowned, 1e6 / strong), strong}});
        Simulator::Run();
        EXPECT(scheduler.GetOutcome().IsConfirmed());
        Simulator::Destroy();
    }
}
