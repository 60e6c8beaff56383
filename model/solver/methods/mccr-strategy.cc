// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-strategy.h"

#include "mccr-stages.h"
#include "mccr-traits.h"

namespace ns3::mccr
{

namespace
{

/**
 * A stage runs if the solve has all traits of the one condition and none of the other, until the
 * gap is met or the budget is spent. It gets a fraction of what is left, or all if no other will
 * follow.
 */
struct Stage
{
    const char* name;
    uint32_t needs;
    uint32_t unless;
    double fraction;
    void (*run)(SolveState&);
};

using Strategy = std::vector<Stage>;

// clang-format off
const Strategy NAMED_METHOD{
//   stage                 if                       unless                  fraction
    {"busiest node",       ALWAYS,                  0,                      1,    BoundBusiestNode},
    {"method",             ALWAYS,                  0,                      1,    RunNamedMethod},
};

const Strategy STAR{
    {"busiest node",       ALWAYS,                  0,                      1,    BoundBusiestNode},
    {"exclusion",          ANY,                     MODES | SHANNON,        0.5,  BoundByExclusion},
    {"power fractions",    ALWAYS,                  0,                      1,    BoundByPowers},
    {"all at once",        VERY_LARGE,              MODES,                  0.15, RunAllAtOnce},
    {"clusters",           ANY,                     MODES,                  1,    RunClusters},
    {"fewer choices",      MODES,                   0,                      0.15, SolveRestriction},
    {"coordinate descent", MODES | FITS_DESCENT,    0,                      0.85, RunDescent},
    {"column generation",  MODES | FITS_LP,         0,                      0.6,  GenerateGroups},
    {"subsets",            MODES | NEEDS_BOUND,     EASY | TOO_MANY,        1,    RunSubsets},
};

const Strategy ANY_TOPOLOGY{
    {"busiest node",       ALWAYS,                  0,                      1,    BoundBusiestNode},
    {"exclusion",          ANY,                     MODES,                  0.5,  BoundByExclusion},
    {"all at once",        ANY,                     WARM | VERY_LARGE,      0.15, RunAllAtOnce},
    {"all at once",        WARM,                    EASY,                   0.15, RunAllAtOnce},
    {"coarse greedy",      ANY,                     EASY | WARM,            1,    RunCoarseGreedy},
    {"all at once",        VERY_LARGE,              0,                      0.15, RunAllAtOnce},
    {"hot spots",          HARD | NEEDS_BOUND,      WARM,                   0.3,  RunHotSpots},
    {"busiest first",      CHANNELS,                0,                      0.15, RunBusiestFirst},
    {"greedy",             ANY,                     LARGE | WARM,           0.15, RunGreedy},
    {"greedy",             LARGE,                   MODES,                  0.8,  RunGreedy},
    {"greedy",             LARGE | MODES,           0,                      0.3,  RunGreedy},
    {"fewer choices",      MODES,                   BOUND_PASSES,           0.15, SolveRestriction},
    {"fewer choices",      BOUND_PASSES,            0,                      0.4,  SolveRestriction},
    {"components",         ANY,                     EASY,                   0.5,  RunComponents},
    {"coordinate descent", FITS_DESCENT,            0,                      0.85, RunDescent},
    {"column generation",  FITS_LP,                 0,                      0.6,  GenerateGroups},
    {"subsets",            NEEDS_BOUND,             EASY,                   1,    RunSubsets},
};

const Strategy WHOLE_SLOTS{
    {"busiest node",       ALWAYS,                  0,                      1,    BoundBusiestNode},
    {"power fractions",    ALWAYS | ONE_RECEIVER,   0,                      1,    BoundByPowers},
    {"coarse greedy",      VERY_LARGE,              0,                      1,    RunCoarseGreedy},
    {"all at once",        VERY_LARGE,              0,                      0.8,  RunAllAtOnce},
    {"all at once",        ANY,                     VERY_LARGE,             0.15, RunAllAtOnce},
    {"busiest first",      ANY,                     VERY_LARGE,             0.35, RunBusiestInSlots},
    {"hot spots",          HARD | NEEDS_BOUND,      0,                      0.15, RunHotSpots},
    {"greedy",             ANY,                     VERY_LARGE,             0.15, RunGreedy},
    {"greedy",             VERY_LARGE,              0,                      0.8,  RunGreedy},
    {"busiest first",      VERY_LARGE,              0,                      0.35, RunBusiestInSlots},
    {"saturation order",   COLOURABLE,              SHANNON,                0.2,  RunSaturation},
    {"tabu search",        COLOURABLE,              SHANNON,                0.25, RunTabuSearch},
    {"fluid",              ANY,                     HAS_FLUID,              0.55, SolveFluid},
    {"rounding",           ANY,                     0,                      0.35, RoundFluid},
    {"dives",              ANY,                     VERY_LARGE,             0.7,  RunDives},
    {"tabu search",        COLOURABLE,              0,                      0.5,  RunTabuSearch},
    {"branch and bound",   FEW_LINKS,               0,                      1,    RunBranching},
    {"fluid bound",        FLUID_CUT | NEEDS_BOUND, 0,                      1,    ResumeFluidBound},
};

const Strategy BASELINE_ROUTES{
    {"busiest node",       ALWAYS,                  0,                      0.05, BoundBusiestRelay},
    {"shortest routes",    ALWAYS,                  0,                      1,    SolveShortest},
};

const Strategy OPTIMAL_ROUTES{
    {"busiest node",       ALWAYS,                  RESUMED,                0.05, BoundBusiestRelay},
    {"shortest routes",    ALWAYS,                  RESUMED | MANY_HOPS,    0.28, SolveShortest},
    {"shortest routes",    ALWAYS | MANY_HOPS,      RESUMED,                0.7,  SolveShortest},
    {"fewer choices",      MODES,                   RESUMED | BOUND_PASSES, 0.15, SolveRestriction},
    {"fewer choices",      BOUND_PASSES,            RESUMED,                0.4,  SolveRestriction},
    {"column generation",  ANY,                     EASY,                   0.6,  SearchRoutes},
    {"first proof",        CONVERGED,               EASY,                   0.3,  ProveRoutes},
    {"partition",          ANY,                     EASY,                   0.2,  RunPartition},
    {"regions",            ANY,                     EASY,                   0.6,  RunRegions},
    {"thorough search",    ANY,                     EASY,                   1,    SearchRoutesLong},
    {"proof",              ANY,                     0,                      1,    ProveRoutes},
    {"schedule of routes", RESERVED,                RESUMED,                0.07, TakeBestRoutes},
};

const Strategy ROUTES_IN_SLOTS{
    {"busiest node",       ALWAYS,                  0,                      0.05, BoundBusiestRelay},
    {"shortest routes",    ALWAYS,                  MANY_HOPS,              0.25, SolveShortest},
    {"shortest routes",    ALWAYS | MANY_HOPS,      0,                      0.65, SolveShortest},
    {"fluid",              ANY,                     0,                      0.55, SolveFluid},
    {"whole packets",      ANY,                     0,                      0.45, RoundWholePackets},
    {"split flows",        SPLIT_FLOWS,             0,                      0.45, RoundSplitFlows},
    {"branch and bound",   FEW_LINKS,               0,                      1,    BranchJointly},
    {"fluid bound",        FLUID_CUT,               0,                      1,    ResumeFluidBound},
};

const Strategy ONE_FRAME{
    {"one at a time",      ALWAYS,                  0,                      1,    RunOneAtATime},
    {"hop counts",         ALWAYS,                  0,                      1,    BoundHopCounts},
    {"first frame",        SEARCHES,                0,                      0.8,  BuildFirstFrame},
    {"repeating frame",    ALWAYS,                  0,                      0.6,  SolveRepeating},
    {"frames",             SEARCHES,                0,                      1,    SearchFrames},
};

// clang-format on

const Strategy&
ChooseStrategy(const SolveState& state)
{
    const bool hasSlots = state.problem.GetChoices().slot > 0;
    if (state.problem.GetChoices().oneFrame)
    {
        return ONE_FRAME;
    }
    if (!Searches(state.options.method))
    {
        return state.routes ? BASELINE_ROUTES : NAMED_METHOD;
    }
    if (state.routes)
    {
        return hasSlots ? ROUTES_IN_SLOTS : OPTIMAL_ROUTES;
    }
    if (hasSlots)
    {
        return WHOLE_SLOTS;
    }
    return state.problem.GetRadioModel().GetShortcuts().oneReceiver ? STAR : ANY_TOPOLOGY;
}

bool
Applies(const Stage& stage, uint32_t traits)
{
    return (stage.needs & ~(traits | ALWAYS | RESERVED)) == 0 && (stage.unless & traits) == 0;
}

double
GetFraction(const Stage& stage, const Tuning& tuning)
{
    const auto tuned = tuning.fractions.find(stage.name);
    return tuned == tuning.fractions.end() ? stage.fraction : tuned->second;
}

} // namespace

void
RunStrategy(SolveState& state, uint32_t traits)
{
    const Strategy& stages = ChooseStrategy(state);
    const Budget whole = state.best.budget;
    SolveContext& context = *whole.context;
    const bool reserves = (stages.back().needs & RESERVED) && Applies(stages.back(), traits);
    Budget open = whole.Part(reserves ? 1 - GetFraction(stages.back(), context.tuning) : 1);
    bool hasFailed = false;
    uint32_t now = traits | GetTraits(state);
    for (auto stage = stages.begin(); stage != stages.end(); ++stage)
    {
        const bool isOptional = (stage->needs & (ALWAYS | RESERVED)) == 0;
        if (!Applies(*stage, now) ||
            (isOptional && (hasFailed || state.IsProved() || open.IsSpent())))
        {
            continue;
        }
        const bool isLast = std::none_of(stage + 1, stages.end(), [&](const Stage& later) {
            return Applies(later, now) && !(later.needs & RESERVED);
        });
        state.best.budget = stage->needs & RESERVED
                                ? whole
                                : open.Part(isLast ? 1 : GetFraction(*stage, context.tuning));
        context.monitor.Record(stage->name, [&] {
            hasFailed |=
                !RunGuarded(context.meter, state.best.solution, [&] { stage->run(state); });
        });
        now = traits | GetTraits(state);
    }
    state.best.budget = whole;
}

bool
IsStage(const std::string& name)
{
    for (const Strategy* stages :
         {&STAR, &ANY_TOPOLOGY, &WHOLE_SLOTS, &OPTIMAL_ROUTES, &ROUTES_IN_SLOTS, &ONE_FRAME})
    {
        if (std::any_of(stages->begin(), stages->end(), [&](auto& stage) {
                return name == stage.name;
            }))
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::mccr
