// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STANDARD_RATES_H
#define MCCR_STANDARD_RATES_H

#include "ns3/mccr-rate-function.h"

#include <string>

namespace ns3::mccr
{

/**
 * @ingroup mccr-helpers
 * The rates that MinimumTimeScheduler plans with on ns-3's default devices of a standard, for
 * MccrHelper::SetRateTable() or RateFunction::Table(). They are what remains after preambles,
 * headers, gaps and acknowledgements.
 * @param name 802.11a, 802.11g or 802.15.4; or 802.11n, 802.11ac or 802.11ax with a width in MHz,
 * as in 802.11ax-20
 * @param frameErrorRate the fraction of full frames that is lost at each threshold
 * @return the table's rows, by ascending rate
 * @throws Error if the name or the error rate makes no sense, or ns-3 was built without that
 * standard
 */
std::vector<RateStep> GetStandardRates(const std::string& name, double frameErrorRate = 1e-3);

} // namespace ns3::mccr

#endif // MCCR_STANDARD_RATES_H
