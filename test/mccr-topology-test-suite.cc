// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/problem/radio/mccr-kernels.h"
#include "../model/problem/radio/mccr-neighbourhood.h"
#include "../model/solver/descent/mccr-durations.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

#include <mutex>
#include <set>
#include <thread>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-topology");

namespace
{

/// Pairs 40 to 260 m long, with one to each spacing squared.
Truth
DrawField(uint32_t pairs, double spacing, uint32_t seed)
{
    Truth truth = DrawTruth(Topology::PAIRS, pairs, seed);
    std::mt19937 random(seed);
    for (const auto& link : truth.links)
    {
        const double side = spacing * std::sqrt(pairs);
        const Vector shift = Vector(Draw(random, 0, side), Draw(random, 0, side), 0) -
                             truth.positions[link.receiver];
        truth.positions[link.sender] = truth.positions[link.sender] + shift;
        truth.positions[link.receiver] = truth.positions[link.receiver] + shift;
    }
    return truth;
}

Truth
Repeat(const Truth& one, uint32_t copies, double spacing)
{
    Truth all = one;
    for (uint32_t copy = 1; copy < copies; ++copy)
    {
        const auto first = static_cast<uint32_t>(all.positions.size());
        for (const auto& position : one.positions)
        {
            all.positions.push_back(position + Vector(spacing * copy, 0, 0));
        }
        for (const auto& link : one.links)
        {
            all.links.push_back({first + link.sender, first + link.receiver, link.demand});
        }
    }
    return all;
}

Options
Limit(uint64_t work, uint32_t threads = 1)
{
    Options options = GetOptions(Method::AUTO, 0, 1e-4);
    options.workLimit = work;
    options.threads = threads;
    return options;
}

} // namespace

MCCR_TEST(TheVectorUnitsAgreeWithTheRateFunctions)
{
    for (const auto& rate :
         {RateFunction::Shannon(1e6, 3), RateFunction::Table({{-7, 1e5}, {3, 2e6}, {40, 9e6}}, 3)})
    {
        std::vector<double> signal;
        signal.reserve(2400);
        for (int i = 0; i < 2400; ++i)
        {
            signal.push_back(std::pow(1.05, i - 1000));
        }
        const std::vector<double> ones(signal.size(), 1);
        std::vector<double> heard(signal.size());
        std::vector<double> value(signal.size());
        Appraise(*rate.GetShape(),
                 {signal.size(), 1, signal.data(), ones.data()},
                 0,
                 ones.data(),
                 2,
                 ones.data(),
                 heard.data(),
                 value.data());
        for (std::size_t i = 0; i < signal.size(); ++i)
        {
            EXPECT_NEAR(value[i], rate(signal[i] / 4), 2e-14);
        }
    }
}

MCCR_TEST(StrongAndWeakPowersAddUpToAll)
{
    const Truth truth = DrawField(300, 300, 0);
    const Problem problem = truth.ToProblem();
    const Deadline never;
    Workers workers;
    const Neighbourhood neighbourhood(problem, never, workers);
    auto in = neighbourhood.MakeBlock();
    for (uint32_t link = 0; link < 300; ++link)
    {
        in[link * GROUP_BLOCK + link % 3] = 1;
    }
    const auto heard = neighbourhood.GetHeard(in);
    const auto harm = neighbourhood.GetHarm(in);
    std::vector<double> into(300);
    std::vector<double> from(300);
    for (uint32_t link = 0; link < 300; ++link)
    {
        for (const auto& [victim, power] : neighbourhood.GetVictims(link))
        {
            into[victim] += link % 3 == 1 ? power : 0;
            from[link] += victim % 3 == 1 ? power : 0;
        }
    }
    for (uint32_t link = 0; link < 300; ++link)
    {
        for (uint32_t other = 1; other < 300; other += 3)
        {
            into[link] -= other == link
                              ? 0
                              : static_cast<float>(truth.GetSnr(truth.links[other].sender,
                                                                truth.links[link].receiver));
            from[link] -= other == link
                              ? 0
                              : static_cast<float>(truth.GetSnr(truth.links[link].sender,
                                                                truth.links[other].receiver));
        }
        EXPECT_NEAR(heard[link * GROUP_BLOCK + 1], -into[link], 1e-3);
        EXPECT_NEAR(harm[link * GROUP_BLOCK + 1], -from[link], 1e-3);
    }
}

MCCR_TEST(SendersThatShareReceiversAreProvedByBruteForce)
{
    // Six nodes with links in all directions, so that senders choose, relay and compete.
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        SetContext(seed);
        Truth truth = DrawTruth(Topology::STAR, 3, seed);
        truth.txPowerDbm = 10;
        truth.spreadingGain = seed % 4 == 0 ? 1 : truth.spreadingGain;
        truth.singleReception = seed % 2 == 0;
        truth.links.clear();
        for (uint32_t i = 0; i < 13; ++i)
        {
            const Link link{(i * 5 + seed) % 6, (i * 5 + seed + 1 + i / 6) % 6, 1e5 * (1 + i)};
            truth.links.insert(truth.links.end(),
                               truth.GetRate(truth.GetSnr(link.sender, link.receiver)) > 0 ? 1 : 0,
                               link);
        }
        EXPECT(std::isfinite(truth.GetOptimum()));
    }
}

MCCR_TEST(AnyNumberOfThreadsGivesOneResult)
{
    for (const Truth& truth :
         {DrawField(44, 250, 1), DrawField(400, 300, 1), DrawTruth(Topology::MESH, 200, 0)})
    {
        const Problem problem = truth.ToProblem();
        const Solution one = Solve(problem, Limit(30000000));
        for (uint32_t threads : {2, 5})
        {
            const Solution many = Solve(problem, Limit(30000000, threads));
            EXPECT(many.length == one.length && many.prices == one.prices &&
                   many.schedule.size() == one.schedule.size());
        }
    }
}

MCCR_TEST(AUsersRateFunctionStaysOnOneThreadAndItsErrorsComeBack)
{
    const Truth truth = DrawField(200, 300, 0);
    std::mutex mutex;
    std::set<std::thread::id> threads;
    uint64_t callsLeft = UINT64_MAX;
    const Problem problem(
        truth.links,
        [&](uint32_t a, uint32_t b) { return truth.GetSnr(a, b); },
        RateFunction::Custom([&](double sinr) {
            const std::lock_guard lock(mutex);
            threads.insert(std::this_thread::get_id());
            return callsLeft-- > 0 ? std::sqrt(std::min(sinr, 100.0)) : NAN;
        }));
    Options options;
    options.workLimit = 3000000;
    const Solution solution = Solve(problem, options);
    EXPECT(threads.size() == 1 && solution.length < solution.tdmaLength / 10);
    callsLeft = (UINT64_MAX - callsLeft) / 2;
    EXPECT_ERROR("gives nan", Solve(problem, Limit(3000000, 3)));
}

MCCR_TEST(DistantCopiesOfANetworkAreProvedInParts)
{
    // They need no longer than one, whose optimum brute force has confirmed.
    for (auto topology : {Topology::PAIRS, Topology::DOWNLINK, Topology::MESH})
    {
        SetContext(static_cast<int>(topology));
        const Truth one = DrawTruth(topology, 10, 1);
        const Solution solution = Solve(Repeat(one, 110, 5e4).ToProblem(), Limit(50000000));
        EXPECT_NEAR(solution.length, one.GetOptimum(), 1e-4);
        EXPECT_NEAR(solution.lowerBound, one.GetOptimum(), 1e-4);
    }
}

MCCR_TEST(CoordinateDescentComesNearTheOptimumOfCopiesThatStillHearEachOther)
{
    // Each hears the others at under 1% of the noise, and there are too many links for the LP.
    const Truth one = DrawTruth(Topology::PAIRS, 10, 1);
    const Solution solution = Solve(Repeat(one, 110, 2500).ToProblem(), Limit(150000000, 2));
    // The work allows about a hundred groups, and some links need only a few of them.
    EXPECT_THAT(solution.length, >, one.GetOptimum());
    EXPECT_THAT(solution.length, <, 1.06 * one.GetOptimum());
}

MCCR_TEST(LinksThatTheGroupsLeaveShortEndTogether)
{
    // Five equal links that do not hear one another, and one group that has only the first two.
    const Truth one = DrawTruth(Topology::PAIRS, 1, 1);
    const Problem problem = Repeat(one, 5, 1e7).ToProblem();
    const double alone = one.GetOptimum();
    Budget budget{Options()};
    const Schedule schedule = FitDurations(problem,
                                           {{{0}, {1}}},
                                           alone,
                                           std::vector<double>(5, alone / 2),
                                           budget,
                                           budget);
    EXPECT(CheckSchedule(problem, schedule).empty());
    EXPECT_THAT(GetLength(schedule), <, 2.001 * alone);
}

MCCR_TEST(AutoIsNoWorseThanABaseline)
{
    for (const auto& [pairs, spacing, seed] :
         {std::tuple(8U, 3e3, 0U), {60, 300, 2}, {300, 1e4, 1}, {700, 400, 2}})
    {
        SetContext(pairs);
        const Problem problem = DrawField(pairs, spacing, seed).ToProblem();
        const double length = Solve(problem, Limit(50000000)).length;
        for (auto baseline : {Method::GREEDY, Method::ALL_AT_ONCE})
        {
            EXPECT_THAT(length, <=, Solve(problem, GetOptions(baseline)).length * (1 + 1e-9));
        }
    }
}

MCCR_TEST(LinksThatExcludeOneAnotherAreProvedAtOnce)
{
    // Senders on one mast, with a table and with Shannon's rate; then a star with a table.
    for (int kind = 0; kind < 3; ++kind)
    {
        SetContext(kind);
        Truth truth = DrawField(500, 4, 0);
        truth.txPowerDbm = 20;
        truth.table.resize(kind == 1 ? 0 : 1, {3, 1e6});
        for (auto& link : truth.links)
        {
            truth.positions[link.sender] = {kind == 2 ? 100 + 0.1 * link.sender : 0, 0, 30};
            link.receiver = kind == 2 ? 0 : link.receiver;
        }
        const Solution solution = Solve(truth.ToProblem(), Limit(500000));
        EXPECT_NEAR(solution.lowerBound, solution.tdmaLength, 1e-12);
        EXPECT_THAT(truth.SearchHighestValue(solution.prices, 1), <=, 1 + 1e-12);
    }
}

MCCR_TEST(AutoIsNoWorseThanGreedyInADenseNetworkOfAnySize)
{
    // So close together that a group has two or three links, and groups are of no use.
    std::mt19937 random(1);
    Truth truth;
    truth.table = {{5, 6e6}, {14, 24e6}};
    for (uint32_t i = 0; i < 1100; ++i)
    {
        truth.positions.emplace_back(Draw(random, 0, 60), Draw(random, 0, 60), 0);
        truth.positions.push_back(truth.positions.back() + Vector(Draw(random, 8, 20), 0, 0));
        truth.links.push_back({2 * i, 2 * i + 1, Draw(random, 1e5, 1e6)});
    }
    const Problem problem = truth.ToProblem();
    const Solution greedy = Solve(problem, GetOptions(Method::GREEDY));
    Options options;
    options.workLimit = 100000000;
    EXPECT_THAT(greedy.length, <, 0.7 * greedy.tdmaLength);
    EXPECT_THAT(Solve(problem, options).length, <=, greedy.length);
    // With too little work it gives up, in its first step or later.
    for (uint64_t work : {30000, 1000000})
    {
        options.workLimit = work;
        EXPECT(CheckSchedule(problem, Solve(problem, options).schedule).empty());
    }
}
