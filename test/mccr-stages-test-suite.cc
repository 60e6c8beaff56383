// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/mccr-tuned-solve.h"
#include "mccr-mode-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <numeric>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-stages");

namespace
{

/**
 * A random graph that needs exactly so many colours: vertex v has the colour v mod that many, and
 * the first form a clique. Each vertex is a link of one packet, which any neighbour silences.
 */
Problem
PlantColouring(uint32_t vertices,
               uint32_t colours,
               double density,
               uint32_t channels,
               uint32_t seed)
{
    std::mt19937 random(seed);
    std::vector snr(2 * vertices, std::vector<double>(2 * vertices));
    std::vector<Link> links;
    for (uint32_t a = 0; a < vertices; ++a)
    {
        links.push_back({a, vertices + a, 1});
        snr[a][vertices + a] = 1000;
        for (uint32_t b = 0; b < a; ++b)
        {
            if (a % colours != b % colours && (a < colours || Draw(random, 0, 1) < density))
            {
                snr[a][vertices + b] = snr[b][vertices + a] = 1000;
            }
        }
    }
    return Problem(links, snr, RateFunction::Table({{10, 1}})).With(MakeChoices(1, channels, 1));
}

Options
Limit(uint64_t work)
{
    Options options;
    options.timeLimit = INFINITY; // So that a slow machine gets the same result.
    options.workLimit = work;
    return options;
}

/// The first stage of a name; one with no name if there is none.
StageStatistics
FindStage(const Solution& solution, const std::string& name)
{
    const auto& all = solution.statistics;
    const auto stage =
        std::find_if(all.begin(), all.end(), [&](auto& own) { return own.name == name; });
    return stage == all.end() ? StageStatistics() : *stage;
}

} // namespace

MCCR_TEST(SaturationOrderColoursEveryBipartiteGraph)
{
    // Brelaz proved that it does.
    int needed = 0;
    for (uint32_t seed = 0; seed < 10; ++seed)
    {
        SetContext(seed);
        const Solution solution = Solve(PlantColouring(100, 2, 0.05, 1, seed), Limit(20000000));
        const double before = FindStage(solution, "greedy").length;
        needed += before > 2 ? 1 : 0;
        EXPECT(before <= 2 || FindStage(solution, "saturation order").length == 2);
        EXPECT_THAT(solution.length, ==, 2);
    }
    EXPECT_THAT(needed, >=, 5);
}

MCCR_TEST(TabuSearchFindsAPlantedColouring)
{
    for (uint32_t channels : {1, 2})
    {
        for (uint32_t seed = 0; seed < 3; ++seed)
        {
            SetContext(channels, seed);
            const Problem problem = PlantColouring(120, 8, 0.5, channels, seed);
            const Solution solution = Solve(problem, Limit(100000000));
            EXPECT(CheckSolution(problem, solution).empty());
            EXPECT_THAT(FindStage(solution, "saturation order").length, >, 8.0 / channels);
            EXPECT_THAT(FindStage(solution, "tabu search").length, ==, 8.0 / channels);
            EXPECT(solution.status == Status::OPTIMAL);
        }
    }
}

MCCR_TEST(ColouringAddsUpWeakInterference)
{
    // A link bears two others and not three, so 30 need ten slots although no pair conflicts.
    std::vector<Link> links;
    for (uint32_t i = 0; i < 30; ++i)
    {
        links.push_back({i, 30 + i, 1});
    }
    auto snr = [](uint32_t from, uint32_t to) { return to == 30 + from ? 1000.0 : 40.0; };
    const Problem problem =
        Problem(links, snr, RateFunction::Table({{10, 1}})).With(MakeChoices(1, 1, 1));
    const Solution solution = Solve(problem, Limit(20000000));
    EXPECT(CheckSolution(problem, solution).empty());
    EXPECT_THAT(solution.length, ==, 10);
    EXPECT_THAT(FindStage(solution, "tabu search").iterations, >, 0U);
}

MCCR_TEST(TheEarlyBoundFindsAPlantedHotSpot)
{
    for (uint32_t seed = 0; seed < 3; ++seed)
    {
        SetContext(seed);
        const Truth spot = DrawLoudPairs(12, 8, seed);
        Truth truth = DrawLoudPairs(800, 150, seed);
        for (uint32_t i = 0; i < spot.links.size(); ++i)
        {
            truth.links[400 + i].demand = spot.links[i].demand;
            for (uint32_t end : {2 * i, 2 * i + 1})
            {
                truth.positions[800 + end] = spot.positions[end] + Vector(2000, 2000, 0);
            }
        }
        const Solution solution = Solve(truth.ToProblem(), Limit(30000000));
        EXPECT_THAT(FindStage(solution, "all at once").lowerBound, <, 0.3 * spot.GetOptimum());
        EXPECT_THAT(FindStage(solution, "hot spots").lowerBound, >, 0.99 * spot.GetOptimum());
        // The links without a price could only lower a group's value.
        Truth priced = truth;
        priced.links.clear();
        std::vector<double> prices;
        for (uint32_t link = 0; link < truth.links.size(); ++link)
        {
            if (solution.prices[link] > 0)
            {
                priced.links.push_back(truth.links[link]);
                prices.push_back(solution.prices[link]);
            }
        }
        EXPECT_THAT(priced.SearchHighestValue(prices, 2), <=, 1 + 1e-9);
    }
}

MCCR_TEST(CoordinateDescentUsesLevelsAndChannels)
{
    for (const auto& choices : {MakeChoices(3, 1), MakeChoices(1, 3), MakeChoices(2, 2)})
    {
        SetContext(choices.backOffsDb.size(), choices.channels);
        const Problem problem = ModeTruth{DrawLoudPairs(200, 40, 1), choices}.ToProblem();
        const Solution solution = Solve(problem, Limit(150000000));
        const double narrower = FindStage(solution, "fewer choices").length;
        EXPECT_THAT(FindStage(solution, "coordinate descent").length, <, 0.97 * narrower);
        EXPECT_THAT(FindStage(solution, "coordinate descent").length, >=, solution.length);
        EXPECT(CheckSolution(problem, solution).empty());
    }
}

MCCR_TEST(StatisticsEndWithTheSolution)
{
    const Truth truth = DrawLoudPairs(12, 40, 1);
    const Solution solution = Solve(ModeTruth{truth, MakeChoices(1, 2)}.ToProblem());
    EXPECT_THAT(solution.statistics.front().name, ==, "busiest node");
    EXPECT_THAT(solution.statistics.front().length, ==, solution.tdmaLength);
    EXPECT_NEAR(FindStage(solution, "fewer choices").lowerBound, truth.GetOptimum() / 2, 2e-3);
    EXPECT_THAT(FindStage(solution, "fewer choices/column generation").iterations, >, 1U);
    EXPECT_THAT(solution.statistics.back().name, ==, "column generation");
    EXPECT_NEAR(solution.statistics.back().length, solution.length, 1e-6);
    EXPECT_NEAR(solution.statistics.back().lowerBound, solution.lowerBound, 1e-9);
}

MCCR_TEST(TuningChangesTheStages)
{
    const Problem problem = DrawLoudPairs(100, 60, 1).ToProblem();
    const Solution usual = Solve(problem, Limit(5000000));
    Tuning tuning;
    tuning.fractions["column generation"] = 0.05;
    EXPECT_THAT(
        FindStage(SolveTuned(problem, Limit(5000000), tuning), "column generation").iterations,
        <,
        FindStage(usual, "column generation").iterations / 2);
    tuning.descentFromSmooth = 50;
    EXPECT(FindStage(usual, "coordinate descent").name.empty());
    EXPECT(
        !FindStage(SolveTuned(problem, Limit(5000000), tuning), "coordinate descent").name.empty());
}

MCCR_TEST(OnlyASolveWithoutALimitStopsOnAStall)
{
    // With no patience at all, the first stage that looks at the clock has stalled on any machine.
    Tuning impatient;
    impatient.stallSeconds = 0;
    impatient.patienceFactor = 0;
    const Truth truth = DrawLoudPairs(12, 40, 1);
    const Solution stalled = SolveTuned(truth.ToProblem(), {}, impatient);
    EXPECT(stalled.stopReason == StopReason::STALLED && stalled.status == Status::FEASIBLE);
    EXPECT_THAT(stalled.repeatWorkLimit, ==, 0U);
    EXPECT_THAT(truth.FindFault(stalled), ==, "");
    EXPECT_CONTAINS(Show(stalled), "the length and the bound had stalled");

    Options timed;
    timed.timeLimit = 1000;
    Options patient;
    patient.stopOnStall = false;
    Options counted;
    counted.workLimit = 1000000000;
    for (const Options& options : {timed, counted, patient})
    {
        EXPECT(SolveTuned(truth.ToProblem(), options, impatient).status == Status::OPTIMAL);
    }
    timed.stopOnStall = true;
    EXPECT(SolveTuned(truth.ToProblem(), timed, impatient).stopReason == StopReason::STALLED);
}

MCCR_TEST(TheFluidSolveLeavesTimeForRounding)
{
    // Too many links for dives, and too many packets for colouring.
    const Problem problem =
        ModeTruth{DrawLoudPairs(1100, 60, 1), MakeChoices(1, 1, 0.001)}.ToProblem();
    EXPECT_THAT(FindStage(Solve(problem, Limit(100000000)), "rounding").iterations, >, 0U);
}

MCCR_TEST(OneReceiverHasTheBoundOfPowerWithAnyChoices)
{
    // With spreading, each of 200 equal links takes at least ln 2 / (16 B) seconds for a bit.
    std::vector<Link> links;
    for (uint32_t sender = 1; sender <= 200; ++sender)
    {
        links.push_back({sender, 0, 1e6});
    }
    const Problem problem(
        links,
        [](uint32_t, uint32_t) { return 1.0; },
        RateFunction::Shannon(1e6, 16));
    for (const auto& choices : {MakeChoices(1, 1), MakeChoices(1, 3), MakeChoices(2, 2, 0.01)})
    {
        EXPECT_THAT(Solve(problem.With(choices), Limit(1)).lowerBound, >, 0.999 * 200 * M_LN2 / 16);
    }
    const Solution solution = Solve(problem.With(MakeChoices(1, 3)));
    EXPECT(solution.stages.onOneChannel == solution.length);
}
