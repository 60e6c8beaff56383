// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SENDER_PRICER_H
#define MCCR_SENDER_PRICER_H

#include "../../core/mccr-model.h"
#include "../../core/mccr-pricer.h"
#include "mccr-group-search.h"

namespace ns3::mccr
{

/// Pricing for any topology under true rates: local search over senders, then branch and bound.
class SenderPricer : public Pricer
{
  public:
    /// The model has one link in each cluster. Both arguments must outlive the pricer.
    SenderPricer(const RadioModel& radio, const Model& model);

    void Improve(const Prices& prices,
                 const std::vector<Column>& seeds,
                 BestColumns& best,
                 Budget& budget) override;
    double Prove(const Prices& prices,
                 BestColumns& best,
                 double looseness,
                 Budget& budget) override;

  private:
    /// The price of each link.
    std::vector<double> Weigh(const Prices& prices) const;
    /// Offers the column of a group, at its true rates.
    void Offer(const Group& group, const Prices& prices, BestColumns& best) const;

    const Model& m_model;

    GroupSearch m_search;
    ClimbSeries m_climbs;
};

} // namespace ns3::mccr

#endif // MCCR_SENDER_PRICER_H
