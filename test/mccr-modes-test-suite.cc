// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/bounds/mccr-power-fractions.h"
#include "../model/solver/core/mccr-incumbent.h"
#include "mccr-mode-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <numeric>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-modes");

namespace
{

/// Two links of 1 Mbit. Each sender is so strong at its own receiver, and so at the other's.
Problem
MakeTwoPairs(double firstOwn,
             double secondOwn,
             double firstAcross,
             double secondAcross,
             const RadioChoices& choices,
             const RateFunction& rate = RateFunction::Table({{10, 1e6}}))
{
    return Problem({{0, 1, 1e6}, {2, 3, 1e6}},
                   {{0, firstOwn, 0, firstAcross}, {}, {0, secondAcross, 0, secondOwn}},
                   rate)
        .With(choices);
}

std::string
GetFaults(const Problem& problem, const Schedule& schedule)
{
    const auto faults = CheckSchedule(problem, schedule);
    return faults.empty() ? "none" : faults.front();
}

} // namespace

MCCR_TEST(OptimaAreProvedAndOrdered)
{
    int levelsPaid = 0;
    int channelsPaid = 0;
    for (uint32_t seed = 0; seed < 36; ++seed)
    {
        Truth truth = DrawTruth(TOPOLOGIES[seed % 6], 5, seed / 6 + 6 * (seed % 6));
        truth.txPowerDbm = 0;
        truth.singleReception = seed % 5 == 0;
        std::map<std::pair<uint32_t, uint32_t>, double> optimum;
        for (const auto& [levels, channels] :
             {std::pair(1U, 1U), {2, 1}, {3, 1}, {1, 2}, {1, 3}, {2, 2}})
        {
            SetContext("seed", seed, "levels", levels, "channels", channels);
            const ModeTruth network{truth, MakeChoices(levels, channels)};
            const Solution solution = Solve(network.ToProblem(), GetOptions(Method::EXACT));
            EXPECT_THAT(network.FindFault(solution), ==, "");
            EXPECT_THAT(solution.GetGap(), <=, 1e-7);
            optimum[{levels, channels}] = solution.length;
            for (const auto& [other, length] : optimum)
            {
                EXPECT(other.first > levels || other.second > channels ||
                       solution.length <= length * (1 + 2e-7));
            }
            EXPECT_THAT((optimum[{levels, 1}]), <=, channels * solution.length * (1 + 2e-7));
        }
        levelsPaid += optimum[{3, 1}] < 0.99 * optimum[{1, 1}] ? 1 : 0;
        channelsPaid += optimum[{1, 2}] < 0.9 * optimum[{1, 1}] ? 1 : 0;
    }
    EXPECT_THAT(levelsPaid, >=, 8);
    EXPECT_THAT(channelsPaid, >=, 8);
}

MCCR_TEST(RoutesAreProvedWithModes)
{
    for (uint32_t seed = 0; seed < 18; ++seed)
    {
        SetContext("seed", seed);
        ModeTruth network{DrawStrip(5, seed), MakeChoices(1 + seed / 6 % 2, seed / 6 == 1 ? 1 : 2)};
        network.choices.backOffsDbByNode[seed % 5] =
            seed < 6 ? std::vector{0.0} : std::vector{0.0, 2.0, 9.0};
        const Solution shortest =
            Solve(network.ToProblem(Routing::SHORTEST), GetOptions(Method::EXACT));
        const Solution optimal =
            Solve(network.ToProblem(Routing::OPTIMAL), GetOptions(Method::EXACT));
        EXPECT_THAT(network.FindFault(shortest), ==, "");
        EXPECT_THAT(network.FindFault(optimal), ==, "");
        EXPECT_THAT(optimal.GetGap(), <=, 1e-7);
        EXPECT_THAT(optimal.length, <=, shortest.length * (1 + 2e-7));
        EXPECT_NEAR(optimal.stages.onShortestRoutes.value(), shortest.length, 2e-7);
    }
}

MCCR_TEST(EveryMethodGivesAValidAnswerWheneverItIsStopped)
{
    for (uint32_t seed = 0; seed < 90; ++seed)
    {
        SetContext("seed", seed);
        const Method methods[] = {Method::AUTO,
                                  Method::EXACT,
                                  Method::TDMA,
                                  Method::GREEDY,
                                  Method::ALL_AT_ONCE};
        Options options = GetOptions(methods[seed % 5]);
        options.workLimit = 1 + 300 * seed * seed;
        const bool isRouted = seed % 7 < 2;
        const ModeTruth network{isRouted ? DrawStrip(4, seed)
                                         : DrawTruth(TOPOLOGIES[seed % 6], 5, seed / 6),
                                MakeChoices(2, 1 + seed / 5 % 2, seed / 10 % 2 == 0 ? 0 : 0.1)};
        const Solution solution =
            Solve(isRouted ? network.ToProblem(Routing::OPTIMAL) : network.ToProblem(), options);
        EXPECT_THAT(network.FindFault(solution), ==, "");
    }
}

MCCR_TEST(ProgressKeepsToTheProblemAsked)
{
    // The stages solve other problems, whose bounds or lengths do not all hold for this one.
    Progress first{};
    Options options;
    options.progress = [&](const Progress& progress) {
        first = progress;
        return true;
    };
    Budget budget(options);
    const Problem problem = Problem(
        {{0, 1, 100}},
        [](uint32_t, uint32_t) { return 1.0; },
        RateFunction::Shannon(1));
    Incumbent(problem, options, budget, {1, false}, false).Note(1, 1);
    Incumbent(problem, options, budget, {0.5, true}, false).Note(8, 6);
    Incumbent(problem, options, budget, {0, true}, false).Note(9, 9);
    EXPECT(!budget.IsSpent());
    EXPECT_THAT(first.length, ==, 8);
    EXPECT_THAT(first.lowerBound, ==, 3);
}

MCCR_TEST(ALowerLevelLetsTwoLinksShareTheAir)
{
    // At full power the second has an SINR of 100/21. With the first 6 dB down it has 100/6.
    const Solution solution = Solve(MakeTwoPairs(1000, 100, 20, 0, MakeChoices(2, 1)));
    EXPECT_NEAR(solution.length, 1, 1e-9);
    EXPECT_NEAR(solution.stages.atFullPower.value(), 2, 1e-9);
    EXPECT_CONTAINS(Show(solution),
                    "Power levels      50% shorter than the 2 s found at full power");
}

MCCR_TEST(GainsThatWereFoundWithoutSlotsSaySo)
{
    Solution solution;
    solution.length = solution.lowerBound = 4;
    solution.stages.onOneChannel = 6;
    solution.stages.withoutSlots = 3;
    EXPECT_CONTAINS(Show(solution), "50% shorter than the 6 s found on one, both without slots");
}

MCCR_TEST(ALowerLevelIsTakenWhereItCostsNoTime)
{
    for (Method method : {Method::AUTO, Method::TDMA, Method::GREEDY})
    {
        // 10 dB are needed, of 30 and of 20 dB.
        const Solution solution =
            Solve(MakeTwoPairs(1000, 100, 0, 0, MakeChoices(6, 1)), GetOptions(method));
        EXPECT_THAT(solution.schedule.at(0).level, ==, 3);
        EXPECT_THAT(solution.schedule.at(1).level, ==, 1);
    }
    // The second sets the length at 2 bit/s/Hz. The first still has more 24 dB down, at an SNR
    // of 3.98.
    const Solution smooth =
        Solve(MakeTwoPairs(1000, 3, 0, 0, MakeChoices(6, 1), RateFunction::Shannon(1e6)));
    EXPECT_NEAR(smooth.length, 0.5, 1e-9);
    EXPECT_THAT(smooth.schedule.at(0).level, ==, 4);
    EXPECT_THAT(smooth.schedule.at(1).level, ==, 0);
}

MCCR_TEST(BaselinesUseTheChannels)
{
    for (Method method : {Method::AUTO, Method::GREEDY, Method::ALL_AT_ONCE})
    {
        EXPECT_NEAR(
            Solve(MakeTwoPairs(100, 100, 100, 100, MakeChoices(1, 1)), GetOptions(method)).length,
            2,
            1e-9);
        EXPECT_NEAR(
            Solve(MakeTwoPairs(100, 100, 100, 100, MakeChoices(1, 2)), GetOptions(method)).length,
            1,
            1e-9);
    }
}

MCCR_TEST(MoreChannelsDoNotMultiplyTheSearch)
{
    // Eight alike links that drown one another, on five channels: 8/5 of a link's time.
    std::vector<Link> links;
    for (uint32_t i = 0; i < 8; ++i)
    {
        links.push_back({2 * i, 2 * i + 1, 1e6});
    }
    const Problem problem(
        links,
        [](uint32_t, uint32_t) { return 100.0; },
        RateFunction::Table({{10, 1e6}}));
    Options options = GetOptions(Method::EXACT);
    options.workLimit = 3000000;
    const Solution solution = Solve(problem.With(MakeChoices(2, 5)), options);
    EXPECT_NEAR(solution.length, 1.6, 1e-7);
    EXPECT_NEAR(solution.lowerBound, 1.6, 1e-7);
}

MCCR_TEST(ThePapersMethodsSayWhatTheyCannotTake)
{
    for (Method method : {Method::MCCR, Method::FULL_LP, Method::PAPER_DUAL, Method::PAPER_CG})
    {
        EXPECT_ERROR("cannot choose power levels",
                     Solve(MakeTwoPairs(100, 100, 1, 1, MakeChoices(2, 1)), GetOptions(method)));
        EXPECT_ERROR("cannot choose channels",
                     Solve(MakeTwoPairs(100, 100, 1, 1, MakeChoices(1, 2)), GetOptions(method)));
        EXPECT_ERROR(
            "cannot keep to whole slots",
            Solve(MakeTwoPairs(100, 100, 1, 1, MakeChoices(1, 1, 0.1)), GetOptions(method)));
    }
}

MCCR_TEST(TheCheckKnowsLevelsChannelsAndSlots)
{
    const Problem problem = MakeTwoPairs(100, 100, 100, 100, MakeChoices(3, 2, 0.5));
    const Transmission first{0, 0, 1, 1e6};
    EXPECT_THAT(GetFaults(problem, {first, {1, 0, 1, 1e6, 1, 1}}), ==, "none");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1, 1e6, 0, 0}}), "its SINR allows 0");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1, 1e6, 2, 1}}),
                    "link 1 at 0 s: sent at 1000000");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1, 1e6, 3, 1}}), "power level 3");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1, 1e6, 0, 2}}), "channel 2");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0.2, 1, 1e6, 0, 1}}), "whole slots");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1.2, 1e6, 0, 1}}), "whole slots");
    EXPECT_CONTAINS(GetFaults(problem, {first, {1, 0, 1e-7, 1e6, 0, 1}}), "whole slots");
    const Problem star(
        {{1, 0, 1e6}, {2, 0, 1e6}},
        [](uint32_t, uint32_t) { return 100.0; },
        RateFunction::Table({{-5, 1e6}}));
    EXPECT_THAT(
        GetFaults(star.With(MakeChoices(1, 2)), {{0, 0, 1, 1e6, 0, 1}, {1, 0, 1, 1e6, 0, 1}}),
        ==,
        "none");
    EXPECT_CONTAINS(GetFaults(star.With(MakeChoices(1, 2)), {first, {1, 0, 1, 1e6, 0, 1}}),
                    "tuned to another channel");
}

MCCR_TEST(SenselessChoicesAreRefused)
{
    RadioChoices rising;
    rising.backOffsDb = {0, 6, 3};
    for (const auto& [choices, cause] : {std::pair(rising, "level"),
                                         {MakeChoices(1, 0), "channel"},
                                         {MakeChoices(1, 1, -1), "slot"},
                                         {MakeChoices(1, 1, NAN), "slot"},
                                         {MakeChoices(1, 1, 1e-10), "too short"}})
    {
        const RadioChoices& bad = choices;
        const std::string part = cause;
        EXPECT(GetError([&] { MakeTwoPairs(100, 100, 1, 1, bad); }).find(part) !=
               std::string::npos);
    }
}

MCCR_TEST(SharesOfPowerBoundShannonRatesAtAnyLevel)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        SetContext("seed", seed);
        ModeTruth network{DrawTruth(Topology::STAR, 5, seed), MakeChoices(3, 1)};
        network.truth.table.clear();
        network.truth.txPowerDbm = -30 + 20.0 * (seed % 4);
        network.truth.spreadingGain = std::pow(8, seed % 3);
        const Problem problem = network.ToProblem();
        const auto prices = PricePowerFractions(problem);
        double most = 0;
        for (const auto& rates : network.ListServices(problem.GetLinks()))
        {
            most =
                std::max(most, std::inner_product(rates.begin(), rates.end(), prices.begin(), 0.0));
        }
        EXPECT_THAT(most, <=, 1);
        // Where links are strong and not spread, one alone all but reaches that.
        EXPECT(seed % 12 != 3 || most > 0.999);
    }
}
