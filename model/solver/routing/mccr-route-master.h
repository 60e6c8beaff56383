// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_MASTER_H
#define MCCR_ROUTE_MASTER_H

#include "../lp/mccr-lp.h"
#include "mccr-hop-estimates.h"

#include <map>
#include <set>

namespace ns3::mccr
{

/**
 * The LP of routes and schedule, whose columns are groups and paths. Each cargo has a row for its
 * paths' shares, and each hop that has been tried has one for its capacity. It minimises the length
 * plus a small multiple of the airtime, the thrift.
 */
class RouteMaster
{
  public:
    /**
     * @param haul must outlive it
     * @param gap the share of the length that is not worth a new path
     */
    RouteMaster(const MeshDemand& demand, const FlowPlan& start, double airtimeWeight, double gap);

    /// Returns false if the budget ran out.
    bool Solve(Budget& budget);

    /// Returns false if it has that group already.
    bool AddGroup(const HopGroup& group);

    /// The solution of the last solve.
    FlowPlan GetPlan() const;

    /**
     * Reads the duals of the last solve, and adds the paths that are cheaper than those in use.
     * @return whether any was new
     */
    bool AddPaths(const FlowPlan& plan, Budget& budget);

    /// Whether so many of its rows are idle that a new start would pay.
    bool IsBloated(const FlowPlan& plan) const;

    std::size_t CountRows() const
    {
        return m_demand.commodities.size() + m_rows.size();
    }

    /// As of the last call to AddPaths: the prices of the hops that have rows.
    std::vector<ValuedHop> knownHops;
    /// Likewise: the prices of the cheapest paths, with quotes for the other hops.
    Potentials potentials;

  private:
    /// A column of the LP: a group, or the nodes of a path.
    struct Variable
    {
        bool operator<(const Variable& other) const;

        HopGroup group;
        std::vector<uint32_t> nodes;
    };

    /// A hop that is new gets a row, and a column in which it is alone.
    std::size_t GetRow(uint32_t from, uint32_t to);

    /// These return false if it has that one already.
    bool AddPath(const Path& path);
    bool AddVariable(Variable variable, const std::vector<CoveringLp::Entry>& entries, double cost);

    /// Sets the potentials, and returns the cheapest path of each cargo that pays more now.
    std::vector<Path> FindCheaperPaths(const HopEstimates& estimates, Budget& budget);

    /// Drops the least promising columns once there are many. The duals are gone after.
    void Tidy();

    const MeshDemand& m_demand;
    double m_airtimeWeight;
    double m_gap;
    double m_timeUnit;
    HopEstimates::Neighbours m_neighbours;
    CoveringLp m_lp;
    std::map<Ends, std::size_t> m_rows; //!< Of the hops; those of the cargoes come first
    std::set<Variable> m_variables;
    std::vector<const Variable*> m_columns; //!< In the LP's order
};

} // namespace ns3::mccr

#endif // MCCR_ROUTE_MASTER_H
