// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-traits.h"

#include "../pricing/mccr-russian-dolls.h"

namespace ns3::mccr
{

namespace
{

/// A baseline's first group has the pick of the links, and gains up to this many times the mean.
constexpr double FIRST_GROUP_LEAD = 4;
/// An LP whose groups have no more links than this is sparse.
constexpr double SMALL_GROUP = 20;

bool
FitsLp(const Solution& solution, std::size_t links, const Tuning& tuning)
{
    if (links <= tuning.largestLp || links > tuning.largestSparseLp)
    {
        return links <= tuning.largestLp;
    }
    double airtime = 0;
    for (const auto& transmission : solution.schedule)
    {
        airtime += transmission.duration;
    }
    return airtime <= SMALL_GROUP * solution.length;
}

/// About how many groups it takes for each link to send once.
double
EstimateGroupsPerPass(const RadioModel& radio, const Solution& solution, std::size_t links)
{
    // A baseline that ran out of time ends one link at a time, so its first group says more.
    double firstGain = 0;
    for (auto t = solution.schedule.begin(); t != solution.schedule.end() && t->start == 0; ++t)
    {
        firstGain += t->rate / radio.GetRate({t->link});
    }
    return static_cast<double>(links) /
           std::max(firstGain / FIRST_GROUP_LEAD, solution.tdmaLength / solution.length);
}

/// With optimal routes, that of the mesh.
const RadioModel&
GetRadioModel(const SolveState& state)
{
    return state.routes ? state.routes->demand.mesh.GetRadioModel() : state.problem.GetRadioModel();
}

} // namespace

uint32_t
GetTraits(const SolveState& state)
{
    const Tuning& tuning = state.best.budget.context->tuning;
    const RadioModel& radio = GetRadioModel(state);
    const Solution& solution = state.best.solution;
    const bool isShannon = radio.GetRateFunction().IsShannon();
    const RoutePlan* fluidRoutes =
        state.routes && state.fluid ? &*state.fluid->best.solution.routing : nullptr;
    const std::size_t links =
        fluidRoutes ? std::max(fluidRoutes->hops.size(), state.routes->demand.commodities.size())
                    : state.whole.links.size();
    const bool isLarge = links > (isShannon ? tuning.descentFromSmooth : tuning.descentFromStepped);
    const bool isTooMany = state.problem.GetLinks().size() > Problem::MAX_GENERAL_LINKS;
    const bool fitsLp = FitsLp(solution, links, tuning);
    const bool fitsDescent =
        isLarge && !state.routes && !isTooMany && radio.GetShortcuts().channelsAlike &&
        !radio.HasAcks() &&
        (!fitsLp || EstimateGroupsPerPass(radio, solution, links) <= tuning.mostGroupsPerPass);

    const std::pair<Trait, bool> traits[] = {
        {SEARCHES, Searches(state.options.method)},
        {MODES, radio.HasModes()},
        {CHANNELS, radio.CountChannels() > 1},
        {TOO_MANY, isTooMany},
        {ONE_RECEIVER, radio.GetShortcuts().oneReceiver},
        {SHANNON, isShannon},
        {EASY, !isLarge && IsPricedLike(state, tuning.easySenders)},
        {HARD, !IsPricedLike(state, tuning.hopelessSenders)},
        {FEW_LINKS, links <= tuning.mostBranchedLinks},
        {LARGE, isLarge},
        {VERY_LARGE, links > tuning.largestLp},
        {MANY_HOPS, links > tuning.manyHops},
        {FITS_LP, fitsLp},
        {FITS_DESCENT, fitsDescent},
        {WARM, !state.options.startGroups.empty() && !isLarge},
        {NEEDS_BOUND, state.best.relation.boundFactor > 0},
        {BOUND_PASSES, GetOneChannelFactor(state) > 0},
        {COLOURABLE,
         radio.GetShortcuts().channelsAlike &&
             solution.tdmaLength <=
                 state.problem.GetChoices().slot * static_cast<double>(tuning.mostPackets)},
        {CONVERGED, state.routes && state.routes->whole.finished},
        {HAS_FLUID, !state.toRound.empty()},
        {FLUID_CUT, state.fluid && !solution.stages.withoutSlots},
        {SPLIT_FLOWS,
         fluidRoutes && fluidRoutes->routes.size() > state.routes->demand.commodities.size()},
    };
    uint32_t all = 0;
    for (const auto& [trait, holds] : traits)
    {
        all |= holds ? trait : ANY;
    }
    return all;
}

bool
IsPricedLike(const SolveState& state, std::size_t senders)
{
    const RadioModel& radio = GetRadioModel(state);
    const auto own = static_cast<double>(state.routes ? radio.CountSenders() : state.senders);
    return own * GetBreadth(radio) <= static_cast<double>(senders);
}

double
GetOneChannelFactor(const SolveState& state)
{
    // A group on C alike channels is C groups on one. Levels have no such rule.
    const RadioModel& radio = GetRadioModel(state);
    const double channels = radio.CountChannels();
    const bool mayHelp = state.problem.GetTdmaLength() / channels > state.best.solution.lowerBound;
    return channels > 1 && radio.GetShortcuts().channelsAlike && mayHelp ? 1 / channels : 0;
}

} // namespace ns3::mccr
