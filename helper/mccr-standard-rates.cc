// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-standard-rates.h"

#include "../model/adapter/mccr-adapters.h"

namespace ns3::mccr
{

std::vector<RateStep>
GetStandardRates(const std::string& name, double frameErrorRate)
{
    return ExchangeTable(GetNamedFormat(name), frameErrorRate, 0).GetSteps();
}

} // namespace ns3::mccr
