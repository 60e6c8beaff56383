// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LINK_GAINS_H
#define MCCR_LINK_GAINS_H

#include "mccr-gain-samples.h"
#include "mccr-square-matrix.h"

namespace ns3::mccr
{

/**
 * The gains between nodes that a matrix with a row and a column for each link gives. Throws Error
 * if its unit or its orientation is open, or if links that share a node disagree about its gains.
 * @param network has the links, in the order of the rows, and receives the notes
 */
Gains ReadLinkGains(const SquareMatrix& matrix, const NetworkFiles& options, Network& network);

} // namespace ns3::mccr

#endif // MCCR_LINK_GAINS_H
