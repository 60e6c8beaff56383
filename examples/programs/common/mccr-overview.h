// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OVERVIEW_H
#define MCCR_OVERVIEW_H

#include "model/io/network/mccr-scenario-parts.h"

#include <iosfwd>

namespace ns3::mccr
{

/// Says what was read: the counts, the extent and the SNR. Warns of the implausible on std::cerr.
void PrintOverview(std::ostream& out, const NetworkScenario& scenario);

} // namespace ns3::mccr

#endif // MCCR_OVERVIEW_H
