// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COMPONENTS_H
#define MCCR_COMPONENTS_H

#include "../core/mccr-incumbent.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * If a network falls into small parts that hardly hear each other, solves each by itself and runs
 * all at once. Repair makes up for what they do hear, and the slowest part gives a bound.
 */
void SolveComponents(const Problem& problem, Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_COMPONENTS_H
