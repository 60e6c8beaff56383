// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAR_RATES_H
#define MCCR_STAR_RATES_H

#include "../../core/mccr-model.h"

#include "ns3/mccr-problem.h"
#include "ns3/mccr-rate-function.h"

namespace ns3::mccr
{

/// The rates of clusters that send to one receiver, which hears the sum of their powers.
class StarRates : public Rates
{
  public:
    /// Per cluster: the power that counts as a link's signal, and as the interference it causes.
    StarRates(std::vector<double> signals, std::vector<double> powers, RateFunction rateFunction);

    void Fill(Column& column) const override;

    /// The interference at the links of each entry.
    std::vector<double> GetInterference(const Column& column) const;

    /// The rate of a cluster's link that meets this interference.
    double GetRate(uint32_t cluster, double interference) const
    {
        return rate(GetSinr(signal[cluster], interference));
    }

    std::vector<double> signal;
    std::vector<double> power;
    RateFunction rate;
};

} // namespace ns3::mccr

#endif // MCCR_STAR_RATES_H
