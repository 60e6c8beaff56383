// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAR_RELAXATION_H
#define MCCR_STAR_RELAXATION_H

#include "../../core/mccr-pricer.h"
#include "mccr-star-rates.h"

namespace ns3::mccr
{

/**
 * A set of profiles at one receiver. Clusters are named by their place in descending order of
 * power. A profile's leader is one link of its strongest cluster; all other links follow.
 */
struct StarRegion
{
    /// Limits on the number of followers from one cluster.
    struct Limit
    {
        uint32_t place;
        uint32_t least;
        uint32_t most;
    };

    double bound;         //!< No profile in the region has a higher value
    uint32_t firstLeader; //!< The leader's cluster is one of [firstLeader, lastLeader]
    uint32_t lastLeader;
    double low; //!< The followers' total power W is within [low, high]
    double high;
    double slope; //!< A multiplier that suited the enclosing region
    std::vector<Limit> limits;
};

/**
 * Bounds the value of a region, and splits it.
 *
 * Given W, every rate is known and what remains is a knapsack of capacity W. For any multiplier
 * m >= 0, its value is at most
 *
 *     L(W, m) = leader + m W + sum over followers of max(0, price * rate(W) - m * power).
 *
 * Shannon rates are convex in W, and so is L. The ends of an interval therefore bound all of it,
 * with an error of second order in its width. Other rates are taken at the low end.
 */
class StarRelaxation
{
  public:
    /// @param clusters those with a price, strongest first
    StarRelaxation(const StarRates& rates, const Prices& prices, std::vector<uint32_t> clusters);

    StarRegion GetEverything() const;

    /// Tightens a region's bound and offers its good columns. Returns its parts, unless closed.
    std::vector<StarRegion> Explore(StarRegion& region, BestColumns& best, double looseness);

    /// The work since the last call.
    double TakeWork();

  private:
    /// Optional followers from one cluster, at one price.
    struct Item
    {
        uint32_t place;
        uint32_t count;
        double price;
        double power; //!< Of one link
    };

    /// The knapsack at one W.
    struct Knapsack
    {
        double capacity{0};         //!< W, less the power of the required followers
        double base{0};             //!< The value of the leader and the required followers
        uint32_t leader{0};         //!< The best one
        std::vector<double> values; //!< Of one link of each item
        double value{0};            //!< The rest is set by Pack
        double slope{0};
        std::vector<std::pair<double, uint32_t>> order; //!< Value per power, and item
        std::size_t whole{0};                           //!< The first so many of order fit
        double part{0};                                 //!< Links of the next one that fit
    };

    /// Lists the items and narrows the interval to what they can reach. False if that is nothing.
    bool ListItems(StarRegion& region);
    void SetRates(const StarRegion& region, double followers, Knapsack& knapsack);
    void Pack(Knapsack& knapsack);
    double Evaluate(const Knapsack& knapsack, double capacity, double slope) const;
    double GetBound(double slope) const;
    void OfferRounded(const Knapsack& knapsack, BestColumns& best);
    std::vector<StarRegion> SplitItem(const StarRegion& region, const Knapsack& knapsack) const;

    const StarRates& m_rates;
    const Prices& m_prices;
    std::vector<uint32_t> m_clusters;
    double m_work{0};

    // Of the region being explored.
    std::vector<Item> m_items;
    std::vector<StarRegion::Limit> m_required;
    double m_requiredPower{0};
    Knapsack m_low;
    Knapsack m_middle;
    Knapsack m_high;
};

} // namespace ns3::mccr

#endif // MCCR_STAR_RELAXATION_H
