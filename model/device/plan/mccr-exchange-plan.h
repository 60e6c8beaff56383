// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXCHANGE_PLAN_H
#define MCCR_EXCHANGE_PLAN_H

#include "mccr-frame-plan.h"

namespace ns3::mccr
{

/**
 * PlanFrames for radios that send in step. Between two instants at which the schedule changes, its
 * links exchange frames until each has sent what it should have by then. All fill their frames, so
 * some get ahead. An exchange is shorter where no link needs a full one. With acknowledgements it
 * is also shorter where a link ends, which spares that link's last frame a padding.
 */
std::vector<PlannedGrant> PlanExchanges(const Schedule& schedule,
                                        const std::vector<double>& demands,
                                        const Framing& framing,
                                        const std::vector<double>& padded);

/// Makes a grant end with the last frame of its train that has some of its bits.
void FitAirtime(PlannedGrant& grant, const ExchangeTable& table);

} // namespace ns3::mccr

#endif // MCCR_EXCHANGE_PLAN_H
