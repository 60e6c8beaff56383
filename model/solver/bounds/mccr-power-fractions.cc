// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-power-fractions.h"

#include "../../problem/mccr-rate-shape.h"
#include "../../problem/radio/mccr-radio-model.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

std::vector<double>
PricePowerFractions(const Problem& problem)
{
    const RateShape* table = problem.GetRateFunction().GetShape();
    std::vector<double> prices(problem.GetLinks().size());
    for (uint32_t link = 0; table && link < prices.size(); ++link)
    {
        const double snr = table->spreadingGain * problem.GetRadioModel().GetSignal({link});
        if (table->bitsPerNat > 0 && snr > 0)
        {
            // Shannon's rate is concave and then convex in the fraction of power, so the least is
            // at an end.
            const double mostFraction = snr / (table->spreadingGain + snr);
            prices[link] = std::min(1 / table->spreadingGain, mostFraction / std::log1p(snr)) /
                           table->bitsPerNat;
        }
        for (std::size_t step = 0; step < table->rates.size() && table->thresholds[step] <= snr;
             ++step)
        {
            const double threshold = table->thresholds[step];
            const double price =
                threshold / (table->spreadingGain + threshold) / table->rates[step];
            prices[link] = step == 0 ? price : std::min(prices[link], price);
        }
    }
    return prices;
}

} // namespace ns3::mccr
