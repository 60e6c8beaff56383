// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EMANE_TIMING_H
#define MCCR_EMANE_TIMING_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// A slot of EMANE's TDMA model, in microseconds.
struct EmaneSlot
{
    uint64_t duration;
    uint64_t overhead; //!< The part of the duration in which nothing is sent
};

/// A rate in whole bit/s, and no more than the SINR allows. Throws Error if EMANE has no such rate.
uint64_t ToEmaneRate(double rate);

/// Throws Error if EMANE can hold no slot of this scenario, whatever the schedule.
void RequireEmaneSlot(const NetworkScenario& scenario);

/**
 * Lengthens the slot until it holds the whole bytes that were planned, and every signal ends within
 * it. Throws Error if it is then too long, or holds too many bytes.
 */
EmaneSlot FitEmaneSlot(const NetworkScenario& scenario, const Roster& roster);

} // namespace ns3::mccr

#endif // MCCR_EMANE_TIMING_H
