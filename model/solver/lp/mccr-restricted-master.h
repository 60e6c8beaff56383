// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESTRICTED_MASTER_H
#define MCCR_RESTRICTED_MASTER_H

#include "../core/mccr-prices.h"
#include "mccr-lp.h"

#include <set>

namespace ns3::mccr
{

/**
 * The restricted master problem of links, clusters, routes and whole slots:
 *
 *     minimise  the sum of the groups' durations, plus the paths' costs, such that
 *     each link:       the bits that the groups give it  >=  its demand + the flow of its paths
 *     each commodity:  the fractions of it on its paths  >=  1
 *
 * A cluster of several links has the rows of mccr-coverage.h. Each row is divided by its solo rate,
 * so that the LP's tolerance is a time, whatever the bandwidth and the demands.
 */
class RestrictedMaster
{
  public:
    /// The row of a link, or of the k largest demands of a cluster.
    struct Row
    {
        uint32_t cluster;
        double demand;        //!< Bits
        double soloRate;      //!< Bits per second, up to the cap
        double cap{INFINITY}; //!< A higher rate counts as this
        uint32_t k{1};
    };

    /// A path in use.
    struct PathFlow
    {
        std::size_t commodity;
        std::vector<uint32_t> links;
        double fraction;
    };

    /// @param timeUnit seconds in which the LP has moderate numbers, and of which a slot is one
    explicit RestrictedMaster(double timeUnit);

    // These return false if it has that one already.

    /// A cluster's first row brings the column of one of its links alone, so the LP stays feasible.
    bool AddRow(const Row& row);

    /// All of its clusters must have rows.
    bool AddColumn(const Column& column);

    /**
     * @param links those without a row carry it for nothing
     * @param airtimeWeight its cost for each second that it would take one link at a time
     */
    bool AddPath(std::size_t commodity, const std::vector<uint32_t>& links, double airtimeWeight);

    /// Commodities are numbered from 0, in the order of these calls.
    void AddCommodity(double bits);

    bool HasRow(uint32_t cluster) const;

    std::size_t CountRows() const
    {
        return m_rows.size() + m_commodities.size();
    }

    /// Returns false if the budget ran out.
    bool Solve(Budget& budget);

    /// Branch and bound for at most so many whole time units; empty if it finds no solution. The
    /// master cannot be used afterwards.
    std::vector<Phase> SolveInIntegers(double most, Budget& budget);

    // The solution of the last solve.

    std::vector<Phase> GetPhases() const;
    std::vector<PathFlow> GetPaths() const;

    /// The dual prices, for clusters numbered from 0.
    Prices GetPrices(std::size_t clusters) const;

    /// The dual prices of all rows, where each cluster is a link. They ascend by link.
    std::vector<LinkPrice> GetLinkPrices() const;

    /// The dual price of a commodity's row: the seconds that all of it costs.
    double GetCommodityPrice(std::size_t commodity) const;

    /// The sum of demand times price over the rows of links, in seconds.
    double GetPricedDemand() const;

    /// Drops the least promising columns once there are many. The solution is gone after.
    void Tidy();

  private:
    /// A column of the LP: a group, or a path.
    struct Variable
    {
        bool operator<(const Variable& other) const;

        Column group;
        std::vector<uint32_t> path;
        std::size_t commodity{0};
    };

    struct PlacedRow : Row
    {
        std::size_t index; //!< In the LP
    };

    struct CommodityRow
    {
        double bits;
        std::size_t index; //!< In the LP
    };

    bool AddVariable(Variable variable, const std::vector<CoveringLp::Entry>& entries, double cost);

    double m_timeUnit;
    CoveringLp m_lp;
    std::multimap<uint32_t, PlacedRow> m_rows; //!< By cluster
    std::vector<CommodityRow> m_commodities;
    std::set<Variable> m_variables;
    std::vector<const Variable*> m_columns; //!< In the LP's order
};

} // namespace ns3::mccr

#endif // MCCR_RESTRICTED_MASTER_H
