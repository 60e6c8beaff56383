// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/clustering/mccr-user-model.h"
#include "../model/solver/scheduling/mccr-recovery.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <glpk.h>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-solver");

static constexpr Method METHODS[] = {Method::AUTO,
                                     Method::EXACT,
                                     Method::MCCR,
                                     Method::FULL_LP,
                                     Method::PAPER_DUAL,
                                     Method::PAPER_CG,
                                     Method::TDMA,
                                     Method::ALL_AT_ONCE,
                                     Method::GREEDY};

MCCR_TEST(TwoLinksHaveAClosedForm)
{
    // Together at log2(1.5) until the smaller queue is empty, then the larger alone at 1 bit/s.
    const Problem problem({{1, 0, 5}, {2, 0, 2}}, {{0}, {1}, {1}}, RateFunction::Shannon(1));
    for (auto method : METHODS)
    {
        SetContext(mccr::GetName(method));
        const Solution solution = Solve(problem, GetOptions(method));
        EXPECT_NEAR(solution.tdmaLength, 7, 1e-12);
        if (method != Method::GREEDY)
        {
            EXPECT_NEAR(solution.length, method == Method::TDMA ? 7 : 2 / std::log2(1.5) + 3, 1e-7);
        }
    }
    // Weighted by backlog, greedy waits until the queues are close; it stops only at an empty one.
    EXPECT_NEAR(Solve(problem, GetOptions(Method::GREEDY)).length, 7, 1e-9);
}

MCCR_TEST(EqualLinksRunAtTheBestSumRate)
{
    for (uint32_t count : {1, 7, 3000})
    {
        std::vector<Link> links;
        double best = 0;
        for (uint32_t n = 1; n <= count; ++n)
        {
            links.push_back({n, 0, 100});
            best = std::max(best, n * std::log2(1 + 16 * 0.1 / (1 + 0.1 * (n - 1))));
        }
        const Problem problem(
            links,
            [](uint32_t, uint32_t) { return 0.1; },
            RateFunction::Shannon(1, 16));
        EXPECT_NEAR(Solve(problem, GetOptions(Method::AUTO)).length, 100 * count / best, 2e-7);
    }
}

MCCR_TEST(ExactIsProvedOnEveryTopology)
{
    for (auto topology : TOPOLOGIES)
    {
        double gain = 0;
        for (uint32_t seed = 0; seed < 12; ++seed)
        {
            SetContext(static_cast<int>(topology), seed);
            Truth truth = DrawTruth(topology, 9, seed);
            truth.singleReception = seed >= 9;
            const Solution solution = Solve(truth.ToProblem(), GetOptions(Method::EXACT));
            EXPECT_THAT(truth.FindFault(solution), ==, "");
            EXPECT_THAT(solution.GetGap(), <=, 1e-7);
            EXPECT(solution.status == Status::OPTIMAL);
            EXPECT_NEAR(Solve(truth.ToProblem(), GetOptions(Method::FULL_LP)).length,
                        solution.length,
                        1e-6);
            gain += solution.tdmaLength / solution.length / 12;
        }
        EXPECT_THAT(gain, >, 1.3);
    }
}

MCCR_TEST(BaselinesAreFeasibleAndHonest)
{
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 0; seed < 6; ++seed)
        {
            Truth truth = DrawTruth(topology, 8, seed);
            truth.singleReception = seed == 4;
            for (auto method : {Method::TDMA, Method::ALL_AT_ONCE, Method::GREEDY})
            {
                SetContext(static_cast<int>(topology), seed, mccr::GetName(method));
                const Solution solution = Solve(truth.ToProblem(), GetOptions(method));
                EXPECT_THAT(truth.FindFault(solution), ==, "");
                EXPECT((solution.status == Status::OPTIMAL) == (solution.GetGap() <= 1e-7));
            }
        }
    }
    const Problem pairs = DrawTruth(Topology::PAIRS, 12, 1).ToProblem();
    EXPECT_THAT(Solve(pairs, GetOptions(Method::GREEDY)).length, <, 0.6 * pairs.GetTdmaLength());
}

MCCR_TEST(OrderRotationAndScaleDoNotMatter)
{
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 20; seed < 23; ++seed)
        {
            SetContext(static_cast<int>(topology), seed);
            Truth truth = DrawTruth(topology, 9, seed);
            const double optimum = truth.GetOptimum();
            std::reverse(truth.links.begin(), truth.links.end());
            for (auto& p : truth.positions)
            {
                p = {0.6 * p.x - 0.8 * p.y, 0.8 * p.x + 0.6 * p.y, 0};
            }
            for (auto& link : truth.links)
            {
                link.demand *= 1234;
            }
            EXPECT_NEAR(truth.GetOptimum(), 1234 * optimum, 3e-7);
            for (double bandwidth : {1e3, 1e10})
            {
                truth.bandwidth = bandwidth;
                EXPECT_NEAR(truth.GetOptimum(),
                            1234 * optimum * (truth.table.empty() ? 1e6 / bandwidth : 1),
                            3e-7);
            }
        }
    }
}

MCCR_TEST(NineOrdersOfMagnitude)
{
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 0; seed < 30; ++seed)
        {
            SetContext(static_cast<int>(topology), seed);
            Truth truth = DrawTruth(topology, 8, seed);
            truth.table.clear();
            std::mt19937 random(seed);
            for (auto& link : truth.links)
            {
                link.demand = std::pow(10, Draw(random, 0, 9));
                const Vector anchor = truth.positions[std::min(link.sender, link.receiver)];
                truth.positions[std::max(link.sender, link.receiver)] =
                    anchor + Vector(0, std::pow(10, Draw(random, 0.75, 3)), 0);
            }
            const Solution solution = Solve(truth.ToProblem(), GetOptions(Method::EXACT, 0, 1e-6));
            EXPECT_THAT(truth.FindFault(solution), ==, "");
            EXPECT_THAT(solution.GetGap(), <=, 1e-6);
        }
    }
}

MCCR_TEST(EdgeCasesSimplyWork)
{
    for (auto method : METHODS)
    {
        SetContext(mccr::GetName(method));
        Truth truth = DrawTruth(Topology::RINGS, 6, 2);
        truth.links[1].demand = 0;
        truth.positions.emplace_back(1e5, 0, 0);
        truth.links.push_back({static_cast<uint32_t>(truth.positions.size() - 1), 0, 0});
        EXPECT_THAT(truth.FindFault(Solve(truth.ToProblem(), GetOptions(method, 50))), ==, "");
        truth.links.resize(1);
        const Solution single = Solve(truth.ToProblem(), GetOptions(method));
        EXPECT_NEAR(single.length, truth.links[0].demand / truth.GetRate(0, {0}), 1e-12);
        EXPECT(single.status == Status::OPTIMAL);
        truth.links[0].demand = 0;
        EXPECT_THAT(Solve(truth.ToProblem(), GetOptions(method)).length, ==, 0);
        truth.links.clear();
        EXPECT(Solve(truth.ToProblem(), GetOptions(method)).schedule.empty());
    }
}

MCCR_TEST(BadOptionsAreRefused)
{
    const Problem problem = DrawTruth(Topology::STAR, 19, 0).ToProblem();
    EXPECT_ERROR("gap", Solve(problem, GetOptions(Method::AUTO, 0, NAN)));
    EXPECT_ERROR("at most 18 links", Solve(problem, GetOptions(Method::FULL_LP)));
    EXPECT_ERROR("no method 'best'", ParseMethod("best"));
    Options options;
    options.clusterOf = {0, 1};
    EXPECT_ERROR("2 entries for 19 links", Solve(problem, options));
    EXPECT_ERROR(
        "use fewer clusters",
        Solve(DrawTruth(Topology::STAR, 400, 0).ToProblem(), GetOptions(Method::PAPER_CG, 8)));
}

MCCR_TEST(AStoppedSolveIsStillValid)
{
    for (auto topology : {Topology::STAR, Topology::PAIRS})
    {
        const Truth truth = DrawTruth(topology, 12, 1);
        for (auto method : METHODS)
        {
            Options options = GetOptions(method, method == Method::AUTO ? 0 : 3);
            for (options.workLimit = 1; options.workLimit < 1000000; options.workLimit *= 7)
            {
                SetContext(static_cast<int>(topology), mccr::GetName(method), options.workLimit);
                EXPECT_THAT(truth.FindFault(Solve(truth.ToProblem(), options)), ==, "");
            }
        }
        Options noTime;
        noTime.timeLimit = 0;
        Options stopped;
        stopped.progress = [](const Progress& progress) {
            return progress.lowerBound > progress.length;
        };
        for (const auto& options : {noTime, stopped})
        {
            const Solution solution = Solve(truth.ToProblem(), options);
            EXPECT(solution.status == Status::TIME_LIMIT);
            EXPECT_NEAR(solution.length, solution.tdmaLength, 1e-12);
        }
    }
}

MCCR_TEST(LargeNetworksGetTightBounds)
{
    for (uint32_t seed = 0; seed < 3; ++seed)
    {
        SetContext(seed);
        const Truth star = DrawTruth(Topology::STAR, 150, seed);
        const Solution coarse = Solve(star.ToProblem(), GetOptions(Method::AUTO, 0, 0.03));
        EXPECT_THAT(coarse.GetGap(), <=, 0.03);
        EXPECT_THAT(star.FindFault(coarse), ==, "");
    }
    Options options = GetOptions(Method::AUTO, 0, 1e-3);
    options.workLimit = 30000000;
    const Truth pairs = DrawTruth(Topology::PAIRS, 45, 1);
    const Solution solution = Solve(pairs.ToProblem(), options);
    EXPECT_THAT(pairs.FindFault(solution), ==, "");
    EXPECT_THAT(solution.GetGap(), <, 0.3);
    EXPECT_THAT(Solve(pairs.ToProblem(), options).length, ==, solution.length);
}

MCCR_TEST(TheMeanModelsPricesBeatTheorem5)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext(seed);
        const Truth truth = DrawTruth(Topology::STAR, 12, seed);
        const Solution solution = Solve(truth.ToProblem(), GetOptions(Method::AUTO, 3));
        EXPECT_THAT(truth.FindFault(solution), ==, "");
        EXPECT(!truth.table.empty() || solution.lowerBound > 1.05 * solution.mccr->lower);
    }
}

MCCR_TEST(AnyMonotoneRateOfTheSinr)
{
    // With rate = SINR, two links together carry 2 * 1/2, so nothing beats TDMA, and it is proved.
    const Problem problem({{1, 0, 5}, {2, 0, 2}},
                          {{0}, {1}, {1}},
                          RateFunction::Custom([](double sinr) { return sinr; }));
    EXPECT_NEAR(Solve(problem, GetOptions(Method::EXACT)).lowerBound, 7, 1e-7);
}

MCCR_TEST(AnyMonotoneRateOfProfiles)
{
    // Three machines and preemption: McNaughton's max(longest job, total / 3).
    auto machines = [](uint32_t, const Profile& active) {
        return active[0] + active[1] <= 3 ? 1.0 : 0.0;
    };
    for (auto method : {Method::AUTO, Method::PAPER_DUAL, Method::PAPER_CG})
    {
        EXPECT_NEAR(SolveClusters({{5, 4, 0, 3}, {3, 2, 1}}, machines, GetOptions(method)).length,
                    6,
                    1e-7);
        EXPECT_NEAR(SolveClusters({{9, 4}, {3, 2}}, machines, GetOptions(method)).lowerBound,
                    9,
                    1e-7);
    }
    EXPECT_ERROR("not monotone", SolveClusters({{1, 1}}, [](uint32_t, const Profile& active) {
                     return active[0];
                 }));
    EXPECT_ERROR("rate nan in the profile (1)",
                 SolveClusters({{1}}, [](uint32_t, const Profile&) { return NAN; }));
    EXPECT_ERROR("link 0 has no rate",
                 SolveClusters({{1}}, [](uint32_t, const Profile&) { return 0; }));
}

MCCR_TEST(AFailureOfGlpkLeavesAValidAnswer)
{
    const Truth truth = DrawTruth(Topology::STAR, 13, 0);
    glp_mem_limit(1);
    const Solution solution = Solve(truth.ToProblem(), GetOptions(Method::FULL_LP));
    EXPECT_CONTAINS(solution.warning, "memory");
    EXPECT_THAT(truth.FindFault(solution), ==, "");
    EXPECT(solution.status == Status::FEASIBLE);
    EXPECT(solution.stopReason == StopReason::SOLVER_FAILURE);
    // The failure has freed GLPK's environment, and the limit with it.
    EXPECT(Solve(truth.ToProblem(), GetOptions(Method::FULL_LP)).status == Status::OPTIMAL);
}

MCCR_TEST(TheStatusFollowsAnEditedSolution)
{
    Solution solution = Solve(DrawTruth(Topology::STAR, 6, 1).ToProblem());
    auto print = [&] { return Show(solution); };
    EXPECT_CONTAINS(print(), "(optimal;");
    solution.schedule.back().start = 3 * solution.lowerBound - solution.schedule.back().duration;
    EXPECT_CONTAINS(print(), "200%  (feasible;");
    solution.lowerBound *= 4;
    EXPECT_ERROR("is above the schedule's length", solution.GetStatus());
    EXPECT_CONTAINS(print(), "(ERROR: the bound is above the length");
    EXPECT_NEAR(solution.GetGap(), -0.25, 1e-9);
}

MCCR_TEST(AStepThatCannotEndInTimeIsNotBegun)
{
    // Recovery would need 10^10 transmissions.
    const Model model =
        MakeUserModel({std::vector<double>(100000, 1)}, [](auto, auto&) { return 1.0; });
    const std::vector<Phase> phases(100000, {{{0, 100000, 1}}, 1e-5});
    bool isRefused = false;
    try
    {
        Recover(model, phases, Deadline([] { return 60.0; }));
    }
    catch (const Overtime&)
    {
        isRefused = true;
    }
    EXPECT(isRefused);
}
