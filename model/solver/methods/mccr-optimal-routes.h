// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OPTIMAL_ROUTES_H
#define MCCR_OPTIMAL_ROUTES_H

#include "../../problem/mccr-routed-flows.h"
#include "../routing/mccr-route-formulation.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// A solve for routes and schedule together. It holds a valid answer whenever it is stopped.
class OptimalRoutes
{
  public:
    /// The flows and the options must outlive it.
    OptimalRoutes(const RoutedFlows& routed, const Options& options, Budget& budget);

    /// Takes the solution on the shortest routes, which comes first.
    void Start(Solution shortest);

    /// Keeps a solution on other routes if it is shorter.
    void Offer(Solution other);

    /// Keeps a plan's potentials, times a factor that makes them a certificate here, if they prove
    /// most.
    void OfferProof(const RoutePlan& plan, double factor);

    /// Rounded up to whole slots, if there are any.
    double GetBound() const;

    bool IsProved() const;

    const MeshDemand& GetDemand() const
    {
        return m_demand;
    }

    /// Looks for better routes than those of a solution, and for a bound.
    void Improve(const Solution& start);

    /// Makes the best routes found the solution, if they beat the shortest.
    void Settle();

    /// Settles the status and gives the solution away.
    Solution Finish();

    Solution solution;

  private:
    void Take(Solution better);
    void OfferPotentials(const Potentials& potentials);

    /// Goes on from the plan so far, for more routes or for their proof.
    void Resume(const RouteRule& rule, Budget budget);

    RouteRule GetStoppingRule(bool prove) const;

    /// Whether a length is as good as the best known, and as well proved.
    bool IsAsShort(double length, double best) const;

    /// Trades a hair of the length for airtime.
    FlowPlan SaveAirtime(Budget budget) const;

    /// Makes a plan the solution if it is shorter, with as few crumbs as its length allows.
    void Adopt(const FlowPlan& plan);

    const RoutedFlows& m_routed;
    const Options& m_options;
    Budget& m_budget;
    MeshDemand m_demand;
    uint32_t m_busiest{0};
    Certificate m_proof;
    FlowSolution m_whole; //!< Of all nodes, and not of a region
};

} // namespace ns3::mccr

#endif // MCCR_OPTIMAL_ROUTES_H
