// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GROUP_PRICER_H
#define MCCR_GROUP_PRICER_H

#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-pricer.h"

namespace ns3::mccr
{

/// Pricing under true rates, in any topology: local search, and then branch and bound.
class GroupPricer : public Pricer
{
  public:
    /// The model must outlive it. Each cluster of a column is the link of that number.
    explicit GroupPricer(const RadioModel& radio);

    /**
     * Dual prices jump from one iteration to the next, and many are 0. So it first searches at a
     * moving average of them (Neame's smoothing), whose groups stay of use for longer.
     */
    void Improve(const Prices& prices,
                 const std::vector<Column>& seeds,
                 BestColumns& best,
                 Budget& budget) override;
    double Prove(const Prices& prices,
                 BestColumns& best,
                 double looseness,
                 Budget& budget) override;

    /**
     * Local search at prices on a few of very many links, in ascending order of link.
     * @param restarts how often, for each sender, to perturb a seed if the seeds give too little
     * @param guides see PricedLinks
     */
    void Improve(const std::vector<LinkPrice>& prices,
                 const std::vector<Group>& seeds,
                 std::size_t restarts,
                 BestColumns& best,
                 Budget& budget,
                 const std::vector<double>& guides = {});

    /// It takes no account of caps, and so bounds the value with them too.
    double Prove(const std::vector<LinkPrice>& prices,
                 BestColumns& best,
                 double looseness,
                 Budget& budget) const;

  private:
    const RadioModel& m_radio;
    std::vector<double> m_smoothed; //!< By link
    std::size_t m_iterations{0};    //!< Of column generation
    uint32_t m_searches{0};         //!< Each draws other random numbers
};

} // namespace ns3::mccr

#endif // MCCR_GROUP_PRICER_H
