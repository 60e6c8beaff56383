// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EMANE_CURVES_H
#define MCCR_EMANE_CURVES_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// Writes EMANE's curves of packet completion: for each rate in use, a step at its threshold.
void WriteEmaneCurves(std::ostream& out, const RadioParameters& radio, const Roster& roster);

} // namespace ns3::mccr

#endif // MCCR_EMANE_CURVES_H
