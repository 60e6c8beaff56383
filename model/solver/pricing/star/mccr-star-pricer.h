// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAR_PRICER_H
#define MCCR_STAR_PRICER_H

#include "../../core/mccr-pricer.h"
#include "mccr-star-rates.h"

namespace ns3::mccr
{

/// Pricing for one receiver without enumeration: an ascent over counts, then branch and bound.
class StarPricer : public Pricer
{
  public:
    /// The rates must outlive the pricer.
    explicit StarPricer(const StarRates& rates);

    void Improve(const Prices& prices,
                 const std::vector<Column>& seeds,
                 BestColumns& best,
                 Budget& budget) override;
    double Prove(const Prices& prices,
                 BestColumns& best,
                 double looseness,
                 Budget& budget) override;

  private:
    const StarRates& m_rates;
    std::vector<uint32_t> m_byPower; //!< The clusters, strongest first
    std::size_t m_rounds{0};
};

} // namespace ns3::mccr

#endif // MCCR_STAR_PRICER_H
