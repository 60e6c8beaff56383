// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_ORDER_H
#define MCCR_SLOT_ORDER_H

#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/**
 * Puts the slots of a frame in an order that makes the greatest latency less, and then their sum.
 * Who sends together stays as it is, and so does the length.
 * @throws Overtime if the deadline passes before the first order is found
 */
Schedule OrderSlots(const Schedule& frame, double slot, const RoutePlan& plan, Budget budget);

} // namespace ns3::mccr

#endif // MCCR_SLOT_ORDER_H
