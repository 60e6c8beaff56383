// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CLUSTER_REFINEMENT_H
#define MCCR_CLUSTER_REFINEMENT_H

#include "../core/mccr-incumbent.h"

#include "ns3/mccr-options.h"
#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * The methods auto and exact for one receiver: ever finer clusters, each solve started from the
 * last one's groups, until the gap is met or every length is a cluster and the rates are true.
 */
void RefineClusters(const Problem& problem, const Options& options, Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_CLUSTER_REFINEMENT_H
