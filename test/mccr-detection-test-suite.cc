// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-mode-oracle.h"
#include "mccr-test.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-detection");

namespace
{

const RateFunction TABLE = RateFunction::Table({{3, 1e6}});

/// Two links of 1 Mbit with an SNR of 100. The second sender has an SNR of 2 at the first receiver.
Problem
MakePairs(const ReceiverRules& rules, const RateFunction& rate = TABLE)
{
    return {{{0, 1, 1e6}, {2, 3, 1e6}}, {{0, 100, 0, 0}, {}, {0, 2, 0, 100}}, rate, rules};
}

ReceiverRules
MakeLock(double lockSnr, double strangersLead, double captureWindow = 0)
{
    ReceiverRules rules;
    rules.lockSnr = [=](uint32_t) { return lockSnr; };
    rules.delay = [=](uint32_t sender, uint32_t) { return sender == 0 ? strangersLead : 0; };
    rules.captureWindow = captureWindow;
    return rules;
}

ReceiverRules
MakeThreshold(double leastSnr)
{
    ReceiverRules rules;
    rules.leastSnr = [=](uint32_t) { return leastSnr; };
    return rules;
}

} // namespace

MCCR_TEST(AnEarlierFrameTakesTheReceiverIfItIsHeard)
{
    EXPECT_NEAR(Solve(MakePairs(MakeLock(1.99, 1e-9))).length, 2, 1e-9);
    EXPECT_NEAR(Solve(MakePairs(MakeLock(1.99, 0))).length, 2, 1e-9);
    EXPECT_NEAR(Solve(MakePairs(MakeLock(1.99, -1e-9))).length, 1, 1e-9);
    EXPECT_NEAR(Solve(MakePairs(MakeLock(2.01, 1e-9))).length, 1, 1e-9);
    EXPECT_NEAR(Solve(MakePairs(MakeLock(1.99, 4.1e-6, 4e-6))).length, 2, 1e-9);
    EXPECT_NEAR(Solve(MakePairs(MakeLock(1.99, 3.9e-6, 4e-6))).length, 1, 1e-9);

    const Schedule together{{0, 0, 1, 1e6}, {1, 0, 1, 1e6}};
    EXPECT_THAT(CheckSchedule(MakePairs(MakeLock(1.99, 1e-9)), together).size(), ==, 1U);
}

MCCR_TEST(ASignalUnderTheThresholdCarriesNothing)
{
    EXPECT_NEAR(MakePairs(MakeThreshold(100)).GetRate(0), 1e6, 0);
    EXPECT(MakePairs(MakeThreshold(100)).HasSingleReception());
    EXPECT_ERROR("detects a frame only from 20.04", MakePairs(MakeThreshold(101)));

    // 6 dB lower, the SINR would still do.
    const Schedule turnedDown{{0, 0, 1, 1e6, 1}, {1, 1, 1, 1e6}};
    EXPECT(CheckSchedule(MakePairs(MakeThreshold(25)).With(MakeChoices(2, 1)), turnedDown).empty());
    EXPECT(
        !CheckSchedule(MakePairs(MakeThreshold(26)).With(MakeChoices(2, 1)), turnedDown).empty());
}

MCCR_TEST(RoutesAvoidAHopThatIsNotDetected)
{
    FlowSet flows;
    flows.AddFlow(0, 2, 1e6);
    flows.AddRelay(1);
    const std::vector<std::vector<double>> snr{{0, 100, 10}, {100, 0, 100}, {10, 100, 0}};
    for (auto routing : {Routing::SHORTEST, Routing::OPTIMAL})
    {
        EXPECT_NEAR(Solve(Problem(flows, routing, snr, TABLE, MakeThreshold(9))).length, 1, 1e-9);
        EXPECT_NEAR(Solve(Problem(flows, routing, snr, TABLE, MakeThreshold(11))).length, 2, 1e-9);
    }
}

MCCR_TEST(RulesThatMakeNoSenseAreRefused)
{
    EXPECT_ERROR("least SNR of node 1", MakePairs(MakeThreshold(NAN)));
    EXPECT_ERROR("node 1 locks on to", MakePairs(MakeLock(0, 0)));
    EXPECT_ERROR("the delay from node 0", MakePairs(MakeLock(1, NAN)));
    EXPECT_ERROR("capture window", MakePairs(MakeLock(1, 0, NAN)));
    EXPECT_ERROR("table of rates", MakePairs(MakeLock(1, 0), RateFunction::Shannon(1e6)));
}

MCCR_TEST(OptimaAreProvedByBruteForce)
{
    int rulesBound = 0;
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext("seed", seed);
        const bool isRouted = seed % 2 == 0;
        // With levels, a lock is planned for with some caution, which brute force lacks.
        const bool locks = seed % 3 != 0;
        ModeTruth network{isRouted ? DrawStrip(5, seed)
                                   : DrawTruth(TOPOLOGIES[2 + seed / 2 % 4], 6, seed),
                          MakeChoices(locks ? 1 : 3, 1 + seed / 6 % 2)};
        network.truth.table = {{-1, 5e5}, {8, 2e6}, {15, 3e6}};
        network.truth.singleReception = true;
        network.truth.txPowerDbm = isRouted ? -4 : 10;
        auto solve = [&] {
            return Solve(isRouted ? network.ToProblem(Routing::OPTIMAL) : network.ToProblem(),
                         GetOptions(Method::EXACT));
        };
        const double withoutRules = solve().length;
        network.leastSnr = isRouted ? 3 : INFINITY;
        for (const Link& link : isRouted ? std::vector<Link>() : network.truth.links)
        {
            network.leastSnr =
                std::min(network.leastSnr, network.truth.GetSnr(link.sender, link.receiver) / 2.1);
        }
        network.lockSnr = locks ? 0.1 : 0;
        const Solution solution = solve();
        EXPECT_THAT(network.FindFault(solution), ==, "");
        EXPECT_THAT(solution.GetGap(), <=, 1e-7);
        rulesBound += solution.length > 1.01 * withoutRules ? 1 : 0;
    }
    EXPECT_THAT(rulesBound, >=, 15);
}

MCCR_TEST(LocksHoldWithLevelsAndInLargeNetworks)
{
    for (uint32_t seed = 1; seed <= 4; ++seed)
    {
        SetContext("seed", seed);
        ModeTruth network{DrawLoudPairs(60, 100, seed),
                          MakeChoices(1 + seed % 3, 1, seed == 4 ? 0.05 : 0)};
        network.truth.table = {{2, 1e6}, {12, 3e6}};
        network.truth.singleReception = true;
        network.lockSnr = 1;
        Options options;
        options.workLimit = 3000000;
        const Solution solution = Solve(network.ToProblem(), options);
        EXPECT_THAT(network.FindFault(solution), ==, "");
        EXPECT_THAT(solution.length, <, 0.9 * solution.tdmaLength);
    }
}

MCCR_TEST(AnAcknowledgementMustBearThoseOfTheOtherLinks)
{
    // The data of the two links do not meet. The first link's answer has an SINR of 100 / (1 + 9).
    auto makeProblem = [](double ackSinr) {
        ReceiverRules rules;
        rules.ackSinr = ackSinr;
        return Problem({{0, 1, 1e6}, {2, 3, 1e6}},
                       {{0, 100, 0, 0}, {100, 0, 0, 0}, {0, 0, 0, 100}, {9, 0, 100, 0}},
                       TABLE,
                       rules);
    };
    EXPECT_NEAR(Solve(makeProblem(10)).length, 1, 1e-9);
    EXPECT_NEAR(Solve(makeProblem(10.01)).length, 2, 1e-9);
    EXPECT_NEAR(Solve(makeProblem(10.01).With(MakeChoices(1, 2))).length, 1, 1e-9);
    EXPECT_CONTAINS(CheckSchedule(makeProblem(10.01), {{0, 0, 1, 1e6}, {1, 0.5, 1, 1e6}}).at(0),
                    "link 0 at 0 s: its acknowledgement is lost");
    EXPECT_ERROR("its acknowledgement is 20 dB", makeProblem(101));
    EXPECT_ERROR("SINR of an acknowledgement", makeProblem(-1));
    EXPECT_ERROR("cannot plan for acknowledgements",
                 Solve(makeProblem(10), GetOptions(Method::MCCR)));
}

MCCR_TEST(RoutesAvoidAHopThatIsNotAnsweredOrCarriesNothing)
{
    FlowSet flows;
    flows.AddFlow(0, 2, 1e6);
    flows.AddRelay(1);
    const std::vector<std::vector<double>> snr{{0, 100, 100}, {100, 0, 100}, {10, 100, 0}};
    auto solve = [&](Routing routing, std::optional<double> ackSinr, uint32_t from, uint32_t to) {
        ReceiverRules rules;
        rules.ackSinr = ackSinr;
        rules.carries = [=](uint32_t a, uint32_t b) { return a != from || b != to; };
        return Solve(Problem(flows, routing, snr, TABLE, rules)).length;
    };
    for (auto routing : {Routing::SHORTEST, Routing::OPTIMAL})
    {
        EXPECT_NEAR(solve(routing, 9, 0, 0), 1, 1e-9);
        EXPECT_NEAR(solve(routing, 11, 0, 0), 2, 1e-9);
        EXPECT_NEAR(solve(routing, std::nullopt, 0, 2), 2, 1e-9);
        EXPECT_NEAR(solve(routing, std::nullopt, 2, 0), 1, 1e-9);
        EXPECT_NEAR(solve(routing, 9, 2, 0), 2, 1e-9);
    }
}

MCCR_TEST(AcknowledgedOptimaAreProvedByBruteForce)
{
    int acksBound = 0;
    for (uint32_t seed = 0; seed < 72; ++seed)
    {
        SetContext("seed", seed);
        const bool isRouted = seed % 3 == 0;
        const double slot = seed % 4 == 1 && !isRouted ? 0.2 : 0;
        ModeTruth network{isRouted ? DrawStrip(5, seed)
                                   : DrawTruth(TOPOLOGIES[seed / 3 % 6], 5, seed),
                          MakeChoices(1 + seed / 4 % 2, 1 + seed / 8 % 2, slot)};
        network.truth.singleReception = true;
        network.truth.txPowerDbm = isRouted ? -4 : 20;
        auto solve = [&](Method method) {
            return Solve(isRouted ? network.ToProblem(Routing::OPTIMAL) : network.ToProblem(),
                         GetOptions(method));
        };
        const double withoutAcks = solve(Method::EXACT).length;
        network.ackSinr = isRouted ? 4 : 100;
        for (const Link& link : isRouted ? std::vector<Link>() : network.truth.links)
        {
            network.ackSinr =
                std::min(network.ackSinr, network.truth.GetSnr(link.receiver, link.sender) / 2);
        }
        const Solution solution = solve(Method::EXACT);
        EXPECT_THAT(network.FindFault(solution), ==, "");
        EXPECT(slot > 0 || solution.GetGap() <= 1e-7);
        EXPECT_THAT(network.FindFault(solve(seed % 2 == 0 ? Method::GREEDY : Method::ALL_AT_ONCE)),
                    ==,
                    "");
        acksBound += solution.length > 1.01 * withoutAcks ? 1 : 0;
    }
    EXPECT_THAT(acksBound, >=, 15);
}

MCCR_TEST(AcknowledgementsHoldInLargeNetworks)
{
    for (uint32_t seed = 1; seed <= 4; ++seed)
    {
        SetContext("seed", seed);
        ModeTruth network{DrawLoudPairs(80, 80, seed),
                          MakeChoices(1 + seed % 2, 1 + seed / 3, seed % 2 == 0 ? 0.1 : 0)};
        network.truth.table = {{2, 1e6}, {12, 3e6}};
        network.truth.singleReception = true;
        network.ackSinr = 10;
        Options options;
        options.workLimit = 10000000;
        const Solution solution = Solve(network.ToProblem(), options);
        EXPECT_THAT(network.FindFault(solution), ==, "");
        EXPECT_THAT(solution.length, <, 0.3 * solution.tdmaLength);
    }
}
