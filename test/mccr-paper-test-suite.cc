// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/clustering/mccr-decomposition.h"
#include "../model/solver/clustering/mccr-user-model.h"
#include "../model/solver/pricing/mccr-profile-formulation.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

#include <set>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-paper");

namespace
{

using Demands = std::vector<std::vector<double>>;

/// Within a cluster n links share a sum rate; across clusters all share another.
Model
MakeSumRates(const Demands& demands, const std::vector<double>& within, double across)
{
    return MakeUserModel(demands, [=](uint32_t cluster, const Profile& active) {
        const uint32_t own = active[cluster];
        const uint32_t all = active[0] + active[1];
        return own == all ? within[own - 1] / own : std::min(across / all, within[own - 1] / own);
    });
}

Decomposition
Classify(const Model& model)
{
    Budget budget({});
    return TestDecomposition(model, budget);
}

/// The optimum cluster by cluster, over the joint one.
double
GetCostOfDecomposing(const Model& model)
{
    Budget budget({});
    StoppingRule rule;
    rule.gap = 1e-8;
    return SolveClusterByCluster(model, rule, budget).length /
           SolveProfileLp(model, {}, rule, budget).length;
}

/// The upper model from its definition, as separate pairs, by the LP with every group.
double
GetUpperOptimum(const Truth& truth, const std::vector<uint32_t>& cluster)
{
    const auto count = static_cast<uint32_t>(truth.links.size());
    const bool isStar = truth.ToProblem().HasOneReceiver();
    auto getSnr = [&](uint32_t from, uint32_t receiver) {
        const uint32_t to = receiver - count;
        double snr = from == to ? INFINITY : 0;
        for (uint32_t a = 0; a < count; ++a)
        {
            for (uint32_t b = 0; b < count; ++b)
            {
                if (cluster[a] == cluster[from] && cluster[b] == cluster[to] &&
                    ((a == b) == (from == to) || isStar))
                {
                    const double own = truth.GetSnr(truth.links[a].sender, truth.links[b].receiver);
                    snr = from == to ? std::min(snr, own) : std::max(snr, own);
                }
            }
        }
        return snr;
    };
    std::vector<Link> pairs;
    for (uint32_t i = 0; i < count; ++i)
    {
        pairs.push_back({i, count + i, truth.links[i].demand});
    }
    return Solve({pairs, getSnr, truth.ToProblem().GetRateFunction()}, GetOptions(Method::FULL_LP))
        .length;
}

} // namespace

MCCR_TEST(AllFormulationsAgreeOnMccrInstances)
{
    for (uint32_t seed = 0; seed < 15; ++seed)
    {
        const Truth truth = DrawTruth(Topology::RINGS, 11, seed);
        const double optimum = truth.GetOptimum();
        for (auto method : {Method::FULL_LP, Method::PAPER_DUAL, Method::PAPER_CG, Method::MCCR})
        {
            SetContext(seed, mccr::GetName(method));
            const Solution solution = Solve(truth.ToProblem(), GetOptions(method, 3));
            EXPECT_THAT(truth.FindFault(solution), ==, "");
            EXPECT_NEAR(solution.length, optimum, 1e-6);
            EXPECT_NEAR(solution.lowerBound, optimum, 1e-6);
            EXPECT_THAT(solution.tdmaLength, >, 1.2 * optimum);
        }
    }
}

MCCR_TEST(Theorem5BracketsTheOptimum)
{
    for (auto topology : {Topology::STAR, Topology::UPLINK, Topology::PAIRS})
    {
        for (uint32_t seed = 0; seed < 9; ++seed)
        {
            const Truth truth = DrawTruth(topology, 10, seed);
            const double optimum = truth.GetOptimum();
            for (uint32_t clusters : {1, 3, 6})
            {
                SetContext(static_cast<int>(topology), seed, clusters);
                const Solution solution =
                    Solve(truth.ToProblem(), GetOptions(Method::MCCR, clusters));
                const ClusterBounds& bounds = *solution.mccr;
                EXPECT_THAT(truth.FindFault(solution), ==, "");
                EXPECT_THAT(bounds.lower, <=, optimum * (1 + 1e-9));
                EXPECT_THAT(optimum, <=, bounds.improvedUpper * (1 + 1e-7));
                // Only the replay can have given the schedule, unless TDMA is shorter.
                EXPECT_NEAR(solution.length,
                            std::min(bounds.improvedUpper, solution.tdmaLength),
                            1e-9);
                EXPECT_THAT(bounds.improvedUpper, <=, bounds.upper);
                EXPECT_NEAR(bounds.upper, GetUpperOptimum(truth, bounds.cluster), 1e-6);
                EXPECT(bounds.lower <= *bounds.approximation * (1 + 1e-7) &&
                       *bounds.approximation <= bounds.upper * (1 + 1e-7));
                EXPECT(!truth.table.empty() || bounds.improvedUpper < 0.999 * bounds.upper);
                EXPECT_NEAR(
                    Solve(truth.ToProblem(), GetOptions(Method::PAPER_DUAL, clusters)).mccr->upper,
                    bounds.upper,
                    1e-6);
            }
        }
    }
}

MCCR_TEST(TheThreeModelsHaveClosedForms)
{
    // Two equal demands in one cluster of lengths 2 and 3, so weak that both are always on.
    auto power = [](double length) { return 1 / std::pow(length, 4); };
    auto getLength = [](double signal, double interference) {
        return 1 / std::log2(1 + signal / (1 + interference));
    };
    const Problem problem({{1, 0, 1}, {2, 0, 1}},
                          {{0}, {power(2)}, {power(3)}},
                          RateFunction::Shannon(1));
    const ClusterBounds bounds = *Solve(problem, GetOptions(Method::MCCR, 1)).mccr;
    EXPECT_NEAR(bounds.lower, getLength(power(2), power(3)), 1e-7);
    EXPECT_NEAR(*bounds.approximation, getLength(power(2.5), power(2.5)), 1e-7);
    EXPECT_NEAR(bounds.upper, getLength(power(3), power(2)), 1e-7);
    // The replay: both until the near link is empty, then the far one alone.
    const double both = getLength(power(2), power(3));
    EXPECT_NEAR(bounds.improvedUpper,
                both + (1 - both / getLength(power(3), power(2))) * getLength(power(3), 0),
                1e-7);
}

MCCR_TEST(ModelsThatNearlyCoincideKeepTheBoundValid)
{
    Truth truth;
    truth.positions = {{0, 0, 0}, {300, 0, 0}, {0, 300 * (1 - 1e-8), 0}};
    truth.links = {{1, 0, 1e6}, {2, 0, 1e6}};
    EXPECT_THAT(truth.FindFault(Solve(truth.ToProblem(), GetOptions(Method::PAPER_DUAL, 1, 1e-3))),
                ==,
                "");
}

MCCR_TEST(ReplayOfOneLargeGroupIsNotQuadratic)
{
    // Equal demands end together in the upper model, and one by one at their true rates.
    std::vector<Link> links;
    for (uint32_t sender = 1; sender <= 4000; ++sender)
    {
        links.push_back({sender, 0, 1});
    }
    const Problem problem(
        links,
        [](uint32_t sender, uint32_t) { return 1e-6 * (1 + sender / 4000.0); },
        RateFunction::Shannon(1));
    const Solution solution = Solve(problem, GetOptions(Method::MCCR, 1));
    EXPECT_THAT(solution.schedule.size(), <, 1000000U);
    EXPECT_THAT(solution.length, <, 0.999 * solution.mccr->upper);
}

MCCR_TEST(UnsetClustersGrowUntilTheGapIsMet)
{
    const Truth truth = DrawTruth(Topology::STAR, 12, 0);
    for (auto method : {Method::MCCR, Method::PAPER_CG})
    {
        const Solution solution = Solve(truth.ToProblem(), GetOptions(method));
        EXPECT(solution.status == Status::OPTIMAL);
        EXPECT_NEAR(solution.length, truth.GetOptimum(), 1e-6);
    }
}

MCCR_TEST(Theorem3OnEachSideOfItsCondition)
{
    const Demands uneven{{5, 3, 1}, {4, 4, 2}};
    const Model inside = MakeSumRates(uneven, {1, 1.2, 1.3}, 0.999);
    EXPECT(Classify(inside) == Decomposition::SINGLE_LINK);
    EXPECT_NEAR(GetCostOfDecomposing(inside), 1, 1e-7);
    const Model outside = MakeSumRates(uneven, {1, 1, 1}, 1.01);
    EXPECT(Classify(outside) == Decomposition::NONE);
    EXPECT_THAT(GetCostOfDecomposing(outside), >, 1.005);
}

MCCR_TEST(Theorem2OnEachSideOfItsCondition)
{
    const Demands uniform{{3, 3, 3}, {5, 5, 5}};
    const Model inside = MakeSumRates(uniform, {1, 1.6, 1.5}, 1.599);
    EXPECT(Classify(inside) == Decomposition::UNIFORM_DEMAND);
    EXPECT_NEAR(GetCostOfDecomposing(inside), 1, 1e-7);
    const Model faster = MakeSumRates(uniform, {1, 1.6, 1.5}, 1.61);
    EXPECT(Classify(faster) == Decomposition::NONE);
    EXPECT_THAT(GetCostOfDecomposing(faster), >, 1.003);
    const Model uneven = MakeSumRates({{30, 3, 3}, {50, 5, 5}}, {1, 1.6, 1.5}, 1.599);
    EXPECT(Classify(uneven) == Decomposition::NONE);
    EXPECT_THAT(GetCostOfDecomposing(uneven), >, 1.1);
}

MCCR_TEST(Theorem4CountsProfilesAndStopsEarly)
{
    int calls = 0;
    auto classify = [&](std::size_t size, double hidden) {
        const Model model =
            MakeUserModel(Demands(3, std::vector<double>(size, 1)),
                          [&calls, hidden](uint32_t, const Profile& active) {
                              ++calls;
                              return (active == Profile{2, 1, 0} ? hidden : 1) /
                                     (active[0] + active[1] + active[2]) /
                                     (active[0] + active[1] + active[2] > 1 ? 1.1 : 1);
                          });
        calls = 0;
        return Classify(model);
    };
    EXPECT(classify(9, 1) == Decomposition::SINGLE_LINK);
    EXPECT_THAT(calls, <=, 3 * 10 * 10 * 10);
    EXPECT(classify(9, 1.2) == Decomposition::NONE);
    EXPECT_THAT(calls, <, 60);
    EXPECT(classify(200, 1) == Decomposition::UNKNOWN);
}

MCCR_TEST(ClustersThatJamEachOtherDecompose)
{
    // The paper's example: each cluster's receivers stand beside the other cluster's senders.
    Truth truth;
    truth.spreadingGain = 8;
    Options options = GetOptions(Method::MCCR);
    for (uint32_t i = 0; i < 6; ++i)
    {
        const double side = i < 3 ? 1 : -1;
        truth.positions.emplace_back(-100 * side, 0, side);
        truth.positions.emplace_back(100 * side, 0, side);
        truth.links.push_back({2 * i, 2 * i + 1, 1e6 * (1 + i)});
        options.clusterOf.push_back(i < 3 ? 70 : 7);
    }
    const Solution solution = Solve(truth.ToProblem(), options);
    EXPECT(solution.mccr->decomposes == Decomposition::SINGLE_LINK);
    EXPECT(solution.mccr->cluster == std::vector<uint32_t>{1, 1, 1, 0, 0, 0});
    EXPECT_THAT(truth.FindFault(solution), ==, "");
    EXPECT_NEAR(solution.length, truth.GetOptimum(), 1e-6);
    EXPECT_THAT(solution.tdmaLength, >, 1.5 * solution.length);
}

MCCR_TEST(LinksThatDoNotFitAreRefusedWithTheReason)
{
    const Options options = GetOptions(Method::MCCR, 2);
    EXPECT_ERROR("links 0 and 3 share their sender",
                 Solve(DrawTruth(Topology::DOWNLINK, 6, 0).ToProblem(), options));
    Truth truth = DrawTruth(Topology::STAR, 4, 0);
    truth.singleReception = true;
    EXPECT_ERROR("single reception", Solve(truth.ToProblem(), options));
    truth.links = {{3, 4, 1}, {4, 0, 1}};
    EXPECT_ERROR("relay", Solve(truth.ToProblem(), options));
}

MCCR_TEST(LloydRepeatsOnItsStream)
{
    const Truth truth = DrawTruth(Topology::STAR, 14, 0);
    Options options = GetOptions(Method::MCCR, 5);
    options.clustering = Clustering::LLOYD;
    std::set<std::vector<uint32_t>> seen;
    for (options.stream = 0; options.stream < 10; ++options.stream)
    {
        const auto clusters = Solve(truth.ToProblem(), options).mccr->cluster;
        EXPECT(clusters == Solve(truth.ToProblem(), options).mccr->cluster);
        seen.insert(clusters);
    }
    EXPECT_THAT(seen.size(), >, 1U);
}
