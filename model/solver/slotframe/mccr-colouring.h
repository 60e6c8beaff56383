// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COLOURING_H
#define MCCR_COLOURING_H

#include "../core/mccr-incumbent.h"

namespace ns3::mccr
{

/**
 * Cuts each demand into the fewest equal packets, and places them in order of saturation: next
 * comes the one that fits into the fewest slots so far (DSATUR; Brelaz, 1979).
 */
void ColourBySaturation(const Problem& problem, Incumbent& incumbent);

/**
 * Takes the emptiest slot out of the best schedule, puts its packets where they do least harm, and
 * repairs that by tabu search (Hertz and de Werra, 1987). It goes on until that fails.
 * It does nothing if the schedule has more than Tuning::mostPackets.
 */
void ShortenByTabuSearch(const Problem& problem, Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_COLOURING_H
