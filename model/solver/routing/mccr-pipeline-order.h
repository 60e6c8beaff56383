// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PIPELINE_ORDER_H
#define MCCR_PIPELINE_ORDER_H

#include "../../problem/mccr-deadline.h"
#include "../core/mccr-incumbent.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/**
 * Puts the stretches of a schedule in an order in which most relays receive before they send, so
 * that few repetitions fill the pipeline. Who sends together stays as it is, and so does the
 * length.
 */
Schedule OrderForPipeline(const Schedule& schedule,
                          const RoutePlan& plan,
                          const Deadline& deadline);

/// Orders the schedule of a search over a plan's hops, if time allows, and finishes it.
Solution FinishRouted(Incumbent& incumbent, RoutePlan plan);

} // namespace ns3::mccr

#endif // MCCR_PIPELINE_ORDER_H
