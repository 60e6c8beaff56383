// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESTRICTION_H
#define MCCR_RESTRICTION_H

#include "../core/mccr-budget.h"
#include "../mccr-solution.h"

namespace ns3::mccr
{

/**
 * A problem less one choice: on one channel if it has several, and otherwise at full power. That is
 * far quicker to search, and its schedules hold for the problem itself.
 */
struct Restriction
{
    /// @param bound the best known for the problem itself
    Restriction(const Problem& wide, double bound, const Budget& whole);

    /// The stages of the narrow problem's solution and its length as the next; none if it was cut
    /// short.
    Stages GetStages(const Solution& narrow) const;

    Problem problem;
    bool isOfChannels;
    /// On its certificates. A group on C channels is C groups on one, and levels have no such rule.
    double boundFactor{0};
    Budget budget;
};

/// The wider problem in which any times will do. Its bounds hold for the problem itself.
Problem WithoutSlots(const Problem& problem);

/// The length of a stage that has just ended, unless it was cut short: what follows would be
/// credited with the rest.
std::optional<double> GetSettledLength(const Solution& stage, const Budget& budget);

/// The stages of a fluid solve that has just ended, and its length as the last; none if it was cut
/// short.
Stages GetStagesBeforeSlots(const Solution& fluid, const Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_RESTRICTION_H
