// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GROUP_SEARCH_H
#define MCCR_GROUP_SEARCH_H

#include "../../../problem/radio/mccr-sender-table.h"
#include "mccr-climb-series.h"

namespace ns3::mccr
{

/// Looks for the groups of some links that have the highest sum of weight times true rate.
class GroupSearch
{
  public:
    /// @param links those of the set that may have weights
    GroupSearch(RadioModel ofLinks, std::vector<uint32_t> links);

    /// Whether the powers between its senders fit into memory. If not, it can prove nothing.
    bool HasSenders() const
    {
        return m_choices.has_value();
    }

    /// Local search: over senders where that is quicker, and otherwise over modes.
    /// @param weights per link of the set
    void Improve(const std::vector<double>& weights,
                 ClimbSeries& series,
                 const ClimbSeries::Plan& plan,
                 const BestColumns& best,
                 Budget& budget,
                 const ClimbSeries::Sink& offer) const;

    /**
     * Searches all groups.
     * @param sink takes the best group so far, and returns the worth up to which nothing matters
     * now
     * @return a worth that none exceeds, even if the budget ran out
     */
    double Prove(const std::vector<double>& weights,
                 Budget& budget,
                 const std::function<double(const Group&)>& sink) const;

    const RadioModel radio;

  private:
    Senders Weigh(const Choices& choices, const std::vector<double>& weights, Budget& budget) const;

    std::vector<uint32_t> m_links;
    std::size_t m_nodes; //!< That send
    std::optional<Choices> m_choices;
};

} // namespace ns3::mccr

#endif // MCCR_GROUP_SEARCH_H
