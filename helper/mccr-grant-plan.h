// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GRANT_PLAN_H
#define MCCR_GRANT_PLAN_H

#include "../model/problem/mccr-relay-queues.h"
#include "mccr-batch-plan.h"

namespace ns3::mccr
{

/// All the grants of a play, with starts that count from its beginning.
struct GrantPlan
{
    RouteQueues queues; //!< With all bits at their sources
    std::vector<LoadedGrant> grants;
    std::vector<int64_t> arrivals; //!< For each flow, the tick by which its last grant has arrived
};

/// Links that are one hop each, in a fluid schedule. Throws Error if the clock is too coarse.
/// @param delays for each link, in ticks
GrantPlan PlanLinks(const std::vector<Link>& links,
                    const Schedule& schedule,
                    const Framing& framing,
                    const std::vector<int64_t>& delays);

/**
 * Repeats a frame of whole slots until all bits have arrived. Each slot is a grant of its own, with
 * the bits that have waited longest, as in RepeatFrame. A link's slots stay together only if they
 * are too short or too many for that.
 * @param delays for each link, in ticks
 */
GrantPlan PlanSlots(const std::vector<Link>& flows,
                    const std::vector<LinkRoute>& routes,
                    const Schedule& frame,
                    Framing framing,
                    const std::vector<int64_t>& delays);

} // namespace ns3::mccr

#endif // MCCR_GRANT_PLAN_H
