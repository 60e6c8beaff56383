// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESTRICTED_MASTER_H
#define MCCR_RESTRICTED_MASTER_H

#include "../core/mccr-model.h"
#include "mccr-lp.h"

#include <map>
#include <set>

namespace ns3::mccr
{

/**
 * The profile LP over the columns found so far, with only those rows of mccr-coverage.h that
 * have been violated.
 *
 * Each row is divided by its cluster's solo rate, so that a solo column has the coefficient 1
 * and the LP's tolerance is a time, whatever the bandwidth and the demands.
 */
class RestrictedMaster
{
  public:
    /// Starts from TDMA, with one row for each cluster's total demand.
    explicit RestrictedMaster(const Model& model);

    /// Returns false if it has that profile already.
    bool AddColumn(const Column& column);

    /// Returns false if it has that row already.
    bool AddRow(uint32_t cluster, uint32_t k);

    /// Returns false if the budget ran out.
    bool Solve(Budget& budget);

    /// The columns in use.
    std::vector<Phase> GetPhases() const;

    Prices GetPrices() const;

    /// The sum of demand times price, in seconds.
    double GetPricedDemand() const;

    /// Drops the least promising columns once there are many. Call it right after a solve.
    void Tidy();

  private:
    using RowsByK = std::map<uint32_t, std::size_t>;

    double GetCoefficient(const ColumnEntry& entry, uint32_t k) const;

    const Model& m_model;
    double m_timeUnit;
    CoveringLp m_lp;
    std::vector<RowsByK> m_rows; //!< Per cluster
    std::size_t m_rowCount{0};
    std::set<Column, ByProfile> m_profiles;
    std::vector<const Column*> m_columns; //!< In the LP's order
};

} // namespace ns3::mccr

#endif // MCCR_RESTRICTED_MASTER_H
