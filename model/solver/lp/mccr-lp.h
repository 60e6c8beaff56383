// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LP_H
#define MCCR_LP_H

#include "../core/mccr-budget.h"

#include "ns3/mccr-error.h"

#include <functional>
#include <vector>

struct glp_prob;

namespace ns3::mccr
{

/// Setting up and solving an LP takes at least as long, for each row, as sorting so many items.
constexpr std::size_t LP_ROW_ITEMS = 10;

/// GLPK gave up, ran out of memory, or was handed a number that is not finite.
class LpFailure : public Error
{
  public:
    using Error::Error;
};

/**
 * The linear programme  min cost x  subject to  A x >= need, x >= 0,  which keeps its basis
 * between solves. This is the module's only interface to GLPK. It scales nothing: callers do.
 */
class CoveringLp
{
  public:
    /// A coefficient, at a row or column counted from 0.
    struct Entry
    {
        std::size_t index;
        double value;
    };

    CoveringLp();
    ~CoveringLp();
    CoveringLp(const CoveringLp&) = delete;
    CoveringLp& operator=(const CoveringLp&) = delete;

    void AddRow(double need, const std::vector<Entry>& byColumn = {});
    void AddColumn(const std::vector<Entry>& byRow, double cost = 1);

    /**
     * Removes the least promising columns once there are many. Call it right after a solve.
     * @return where they were. Those that remain keep their order.
     */
    std::vector<std::size_t> DropIdleColumns(const std::function<bool(std::size_t)>& mayGo);

    /// Returns false if the budget ran out before the optimum was reached.
    bool Solve(Budget& budget);

    /**
     * Branch and bound from the optimum of the last solve, for as long as the budget lasts.
     * @param whole the columns that take whole values
     * @return the best values, which meet the rows only to about 1e-7; none if it found none
     */
    std::vector<double> SolveInIntegers(const std::vector<std::size_t>& whole, Budget& budget);

    double GetValue(std::size_t column) const;

    double GetDual(std::size_t row) const;

  private:
    /// Fills m_indices and m_values as GLPK wants them, and returns how many there are.
    int Load(const std::vector<Entry>& entries);

    /// Runs GLPK calls that may fail. They must not own anything that needs a destructor.
    template <typename Calls>
    void Guard(Calls calls);

    glp_prob* m_lp{nullptr};
    uint64_t m_environment; //!< The GLPK environment that owns m_lp
    bool m_hasNewColumns{false};
    std::vector<int> m_indices;
    std::vector<double> m_values;
};

} // namespace ns3::mccr

#endif // MCCR_LP_H
