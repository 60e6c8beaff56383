// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUND_PLAN_H
#define MCCR_ROUND_PLAN_H

#include "../device/plan/mccr-frame-plan.h"

namespace ns3::mccr
{

/// The grants of one round.
struct RoundPlan
{
    std::vector<PlannedGrant> grants;
    int64_t length{0};  //!< Ticks, with the last guard
    double fraction{1}; //!< Of each demand
};

/// As PlanFrames, but scales all demands by one factor if they take more than the longest ticks.
RoundPlan PlanRound(const Schedule& schedule,
                    const std::vector<double>& demands,
                    const Framing& framing,
                    int64_t longest);

} // namespace ns3::mccr

#endif // MCCR_ROUND_PLAN_H
