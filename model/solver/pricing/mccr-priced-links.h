// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PRICED_LINKS_H
#define MCCR_PRICED_LINKS_H

#include "../../problem/mccr-workers.h"
#include "../../problem/radio/mccr-weighted-group.h"
#include "../core/mccr-pricer.h"
#include "mccr-local-search.h"

namespace ns3::mccr
{

/// The pricing problem of local search: the links that have a weight, numbered from 0.
class PricedLinks
{
  public:
    /// A group that no move improves.
    struct LocalOptimum
    {
        Group modes;
        double value{0}; //!< At the weights of the search
        double work{0};  //!< That it took to find
    };

    /// @param guides the weights of the search, in the order of the prices; empty for the prices
    PricedLinks(const RadioModel& all,
                const std::vector<LinkPrice>& prices,
                const std::vector<double>& guides,
                uint32_t threads);

    /**
     * Iterated local search: descends from a seed, or else perturbs it so many times and descends
     * each time. Any thread may call it.
     * @param seed a group, with the links numbered as in the whole model
     * @param stream its random numbers
     */
    LocalOptimum Search(const Group& seed, int perturbations, uint32_t stream, TaskBudget budget);

    /// Offers the column of a group, at its true rates and prices.
    void Offer(const Group& group, BestColumns& best) const;

    RadioModel radio;
    std::vector<double> linkPrices;

  private:
    /// What one thread works with.
    struct alignas(CACHE_LINES) Workspace
    {
        explicit Workspace(const PricedLinks& links)
            : group(links.radio, links.m_weights, links.m_options),
              search(group, links.m_candidates)
        {
        }

        WeightedGroup group;
        LocalSearch search;
    };

    void ChainAlternatives();

    /// The modes of a group of all links that are here, each as the first of its chain.
    Group Restrict(const Group& group) const;

    std::vector<uint32_t> m_links; //!< Their numbers among all
    std::vector<Weight> m_weights;
    std::vector<uint32_t> m_firstOf;    //!< By link, the first of its chain
    std::vector<uint32_t> m_candidates; //!< The first of each chain
    std::size_t m_options{1};           //!< Of the longest chain
    std::vector<std::optional<Workspace>> m_workspaces;
};

} // namespace ns3::mccr

#endif // MCCR_PRICED_LINKS_H
