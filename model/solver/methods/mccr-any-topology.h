// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ANY_TOPOLOGY_H
#define MCCR_ANY_TOPOLOGY_H

#include "../core/mccr-incumbent.h"

namespace ns3::mccr
{

/**
 * The methods auto and exact for any topology. The baselines go first, then slots for a large
 * network, then column generation by local search. Exact pricing ends at a few dozen senders, so
 * beyond that the bound is the optimum of the hardest subset that can still be proved.
 */
void SolveAnyTopology(const Problem& problem, const Options& options, Incumbent& incumbent);

/// Its first step.
void OfferBaselines(const Problem& problem,
                    const Options& options,
                    const Budget& budget,
                    Incumbent& incumbent);

/// The rest, which goes on from the best schedule so far.
void ImproveAnyTopology(const Problem& problem, const Options& options, Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_ANY_TOPOLOGY_H
