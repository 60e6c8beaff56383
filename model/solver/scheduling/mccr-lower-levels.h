// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LOWER_LEVELS_H
#define MCCR_LOWER_LEVELS_H

#include "../../problem/mccr-schedule.h"
#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/**
 * Turns each transmission down as far as costs no time: it keeps its rate, or its link has bits to
 * spare, or it goes on for longer where nothing else starts. A feasible schedule stays so.
 * @param schedule sorted by start
 * @param keepsRates whether only the first of these is allowed, so that no bit goes later
 */
void LowerLevels(const Problem& problem, Schedule& schedule, bool keepsRates, const Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_LOWER_LEVELS_H
