// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LINK_LABELS_H
#define MCCR_LINK_LABELS_H

#include "mccr-square-matrix.h"

#include "ns3/mccr-network.h"

namespace ns3::mccr
{

/**
 * Labels do not decide how a matrix of links is read, but they must not say otherwise. Throws Error
 * if they give its rows another role, or rows, columns and links another order.
 */
void RequireFittingLabels(const SquareMatrix& matrix,
                          bool areRowsReceivers,
                          const Network& network);

} // namespace ns3::mccr

#endif // MCCR_LINK_LABELS_H
