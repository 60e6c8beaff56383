// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/core/mccr-budget.h"
#include "../model/solver/lp/mccr-lp.h"
#include "mccr-mode-oracle.h"
#include "mccr-test.h"

#include <algorithm>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-limits");

namespace
{

/// A problem for each way of solving: one receiver, pairs, modes, whole slots, and routes.
std::vector<Problem>
DrawEachKind(uint32_t size)
{
    const Truth pairs = DrawTruth(Topology::PAIRS, size, 1);
    const double slot = pairs.ToProblem().GetTdmaLength() / (5 * size);
    return {DrawTruth(Topology::STAR, 2 * size, 1).ToProblem(),
            pairs.ToProblem(),
            ModeTruth{pairs, MakeChoices(2, 2)}.ToProblem(),
            ModeTruth{pairs, MakeChoices(1, 1, slot)}.ToProblem(),
            ModeTruth{DrawStrip(size, 1), MakeChoices(1, 1)}.ToProblem(Routing::OPTIMAL)};
}

Options
Limit(uint64_t work, Method method = Method::AUTO)
{
    Options options = GetOptions(method);
    options.workLimit = work;
    return options;
}

bool
AreIdentical(const Solution& a, const Solution& b)
{
    auto isSame = [](const Transmission& x, const Transmission& y) {
        return std::tie(x.link, x.start, x.duration, x.rate, x.level, x.channel) ==
               std::tie(y.link, y.start, y.duration, y.rate, y.level, y.channel);
    };
    return std::equal(a.schedule.begin(),
                      a.schedule.end(),
                      b.schedule.begin(),
                      b.schedule.end(),
                      isSame) &&
           std::tie(a.lowerBound, a.prices, a.work, a.stopReason, a.repeatWorkLimit) ==
               std::tie(b.lowerBound, b.prices, b.work, b.stopReason, b.repeatWorkLimit);
}

} // namespace

MCCR_TEST(MoreWorkNeverGivesAFarWorseSchedule)
{
    const Truth truth = DrawLoudPairs(1100);
    for (const auto& choices :
         {MakeChoices(1, 1), MakeChoices(2, 1), MakeChoices(1, 2), MakeChoices(1, 1, 0.01)})
    {
        const Problem problem = ModeTruth{truth, choices}.ToProblem();
        // The greedy baseline without a limit is the yardstick.
        const double greedy = Solve(problem, GetOptions(Method::GREEDY)).length;
        EXPECT_THAT(greedy, <, problem.GetTdmaLength() / 20);
        for (uint64_t work = 16000000; work <= 64000000; work *= 2)
        {
            SetContext(problem.HasModes(), choices.channels, choices.slot, work);
            const Solution solution = Solve(problem, Limit(work));
            EXPECT_THAT(solution.length, <, 1.3 * greedy);
            EXPECT_THAT(solution.work, <, 1.25 * static_cast<double>(work));
        }
    }
}

MCCR_TEST(WhatRoundingToSlotsLeavesGoesToTheBound)
{
    // Too many links for dives, and too little work for the fluid solve to reach its bound.
    const Problem problem = ModeTruth{DrawLoudPairs(1100), MakeChoices(1, 1, 0.001)}.ToProblem();
    const double firstBound = Solve(problem, GetOptions(Method::TDMA)).lowerBound;
    for (uint64_t work : {12000000, 16000000, 24000000})
    {
        SetContext(work);
        Options options = Limit(work);
        const Solution solution = Solve(problem, options);
        EXPECT_THAT(mccr::GetName(solution.stopReason), ==, "work-limit");
        EXPECT_THAT(solution.lowerBound, >, 2 * firstBound);
        options.threads = 3;
        EXPECT(AreIdentical(solution, Solve(problem, options)));
    }
}

MCCR_TEST(ASolveThatTheLimitDecidedUsesItAndSaysSo)
{
    // None of these can be proved with so little work.
    const Truth pairs = DrawLoudPairs(100);
    const Truth strip = DrawStrip(80, 1);
    const uint64_t work = 3000000;
    for (const auto& choices :
         {MakeChoices(1, 1), MakeChoices(2, 1), MakeChoices(1, 2), MakeChoices(1, 1, 0.01)})
    {
        for (const Problem& problem : {ModeTruth{pairs, choices}.ToProblem(),
                                       ModeTruth{strip, choices}.ToProblem(Routing::OPTIMAL)})
        {
            SetContext(problem.HasModes(),
                       choices.channels,
                       choices.slot,
                       problem.GetLinks().size());
            const Solution solution = Solve(problem, Limit(work));
            EXPECT_THAT(mccr::GetName(solution.stopReason), ==, "work-limit");
            EXPECT_THAT(solution.work, >=, 0.9 * work);
            EXPECT(CheckSolution(problem, solution).empty());
        }
    }
}

MCCR_TEST(ASearchForSlotsThatEndsByItselfBlamesNoLimit)
{
    // The bound is below the optimum in whole slots, so every step runs to its own end.
    const Truth pairs = DrawLoudPairs(8);
    const double slot = pairs.ToProblem().GetTdmaLength() / 8;
    const Problem problem = ModeTruth{pairs, MakeChoices(1, 1, slot)}.ToProblem();
    const Solution solution = Solve(problem, Limit(10000000000));
    EXPECT_THAT(mccr::GetName(solution.stopReason), ==, "finished");
    EXPECT_THAT(solution.work, <, 1000000000U);
}

MCCR_TEST(EveryMethodStopsAtTheWorkLimit)
{
    const Problem large = DrawTruth(Topology::PAIRS, 300, 0).ToProblem();
    const Problem small = DrawTruth(Topology::PAIRS, 14, 1).ToProblem();
    for (auto method : {Method::AUTO,
                        Method::EXACT,
                        Method::GREEDY,
                        Method::ALL_AT_ONCE,
                        Method::MCCR,
                        Method::FULL_LP,
                        Method::PAPER_DUAL,
                        Method::PAPER_CG})
    {
        SetContext(mccr::GetName(method));
        const bool isOfPaper = method >= Method::MCCR && method <= Method::PAPER_CG;
        const Problem& problem = isOfPaper ? small : large;
        const Solution solution = Solve(problem, Limit(30000, method));
        EXPECT(CheckSolution(problem, solution).empty());
        EXPECT_THAT(mccr::GetName(solution.stopReason), ==, "work-limit");
        EXPECT(solution.status == Status::FEASIBLE);
        EXPECT_THAT(solution.work, <, 60000U);
        EXPECT_CONTAINS(Show(solution),
                        "(work-limit; Options::workLimit=30000 repeats this result)");
    }
}

MCCR_TEST(AWorkLimitGivesOneResultOnAnyNumberOfThreads)
{
    int kind = 0;
    for (const Problem& problem : DrawEachKind(40))
    {
        SetContext(kind++);
        Options options = Limit(3000000);
        const Solution one = Solve(problem, options);
        options.threads = 3;
        EXPECT(AreIdentical(one, Solve(problem, options)));
        EXPECT_THAT(one.repeatWorkLimit, ==, 3000000U);
    }
}

MCCR_TEST(ASolveThatNoLimitEndedNamesTheWorkLimitThatRepeatsIt)
{
    int kind = 0;
    for (const Problem& problem : DrawEachKind(12))
    {
        SetContext(kind++);
        Options options = GetOptions(Method::AUTO, 0, 1e-3);
        options.timeLimit = 1e6;
        const Solution first = Solve(problem, options);
        EXPECT(first.work > 0 && first.repeatWorkLimit >= first.work);
        options.workLimit = first.repeatWorkLimit;
        options.threads = 2;
        EXPECT(AreIdentical(first, Solve(problem, options)));
    }
}

MCCR_TEST(UnderAWorkLimitTheClockDecidesNothing)
{
    Options options;
    options.timeLimit = 1e6;
    Budget timed(options);
    EXPECT(!timed.CanAfford({1, 1e7}) && timed.Part(1e-18).IsSpent());
    // A step has run out of time, but the solve has not.
    EXPECT(timed.context->meter.GetStopReason() == StopReason::FINISHED &&
           timed.context->meter.GetRepeatWorkLimit() == 0);

    options.workLimit = 10000000000000000000U;
    Budget counted(options);
    EXPECT(counted.CanAfford({1, 1e7}) && !counted.Part(1e-18).IsSpent());
    EXPECT_THAT(counted.context->meter.GetRepeatWorkLimit(), ==, options.workLimit);
}

MCCR_TEST(ATimeLimitThatBindsLeavesAValidScheduleAndBound)
{
    // No machine proves 100 pairs, and every machine has begun by then.
    const Truth truth = DrawTruth(Topology::PAIRS, 100, 1);
    for (uint64_t work : {uint64_t{0}, UINT64_MAX})
    {
        SetContext(work);
        Options options = Limit(work);
        options.timeLimit = 0.3;
        const Solution solution = Solve(truth.ToProblem(), options);
        EXPECT(solution.status == Status::TIME_LIMIT);
        EXPECT_THAT(mccr::GetName(solution.stopReason), ==, "time-limit");
        EXPECT_THAT(truth.FindFault(solution), ==, "");
        EXPECT_THAT(truth.SearchHighestValue(solution.prices, 2), <=, 1 + 1e-9);
        EXPECT_THAT(solution.repeatWorkLimit, ==, 0U);
        EXPECT_CONTAINS(Show(solution), "(time-limit; depends on the clock");
    }
}

MCCR_TEST(ASolveThatEndsByItselfSaysHow)
{
    const Problem problem = DrawTruth(Topology::PAIRS, 10, 1).ToProblem();
    EXPECT(Solve(problem, Limit(1000000000)).stopReason == StopReason::GAP_MET);
    EXPECT(Solve(problem, Limit(1000000000, Method::GREEDY)).stopReason == StopReason::FINISHED);
}

MCCR_TEST(AnInterruptEndsEveryKindOfSolve)
{
    Options options = GetOptions(Method::AUTO);
    options.progress = [](const Progress&) { return false; };
    int kind = 0;
    for (const Problem& problem : DrawEachKind(40))
    {
        SetContext(kind++);
        const Solution solution = Solve(problem, options);
        EXPECT(solution.stopReason == StopReason::INTERRUPTED);
        EXPECT(solution.status == Status::TIME_LIMIT && solution.repeatWorkLimit == 0);
        EXPECT(CheckSolution(problem, solution).empty());
    }
}

MCCR_TEST(AnInterruptMovesTheDeadline)
{
    Options options = GetOptions(Method::AUTO);
    options.progress = [](const Progress&) { return false; };
    bool isRefused = false;
    try
    {
        Budget(options).context->deadline.Require(10000000000);
    }
    catch (const Overtime&)
    {
        isRefused = true;
    }
    EXPECT(isRefused);
}

MCCR_TEST(AnExceptionOfTheCallbackGetsOutOfBranching)
{
    // 2x >= 1, whose relaxation is not whole.
    CoveringLp lp;
    lp.AddRow(1, {});
    lp.AddColumn({{0, 2}});
    Options options = GetOptions(Method::AUTO);
    Budget free(options);
    EXPECT(lp.Solve(free));
    options.progress = [](const Progress&) -> bool { throw Error("from the callback"); };
    Budget budget(options);
    EXPECT_ERROR("from the callback", lp.SolveInIntegers({0}, budget));
}
