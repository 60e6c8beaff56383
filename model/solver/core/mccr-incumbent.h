// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_INCUMBENT_H
#define MCCR_INCUMBENT_H

#include "../lp/mccr-column-generation.h"
#include "mccr-budget.h"
#include "mccr-model.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// What a link needs when it sends alone.
struct LinkQueue
{
    double demand;   //!< Bits
    double soloRate; //!< bit/s
};

/**
 * One solve in progress: the best schedule and the best prices so far, and the budget left.
 * It starts from TDMA, so it holds a valid answer whenever it is stopped.
 */
class Incumbent
{
  public:
    /// Every schedule that it ends with has passed the check. The problem must outlive it.
    Incumbent(const Problem& problem, const Options& options, Budget given);

    /// For rates that are known only by profile, and so cannot be checked.
    Incumbent(const Model& model, const Options& options, Budget given);

    /**
     * Takes a schedule with safe rates, completes it, and keeps it if it is the shortest.
     * If the problem has slots, it must keep to them.
     * To complete it, slivers are dropped and whatever a link still lacks is sent alone.
     *
     * @return its length once complete
     * @throws Overtime if that cannot be done by the deadline; the earlier schedule then stands
     */
    double Offer(Schedule schedule);

    /// As Offer, for a schedule that a search of a narrower problem has finished, and so checked.
    void Adopt(Schedule schedule);

    /// As Offer, but keeps the schedule however long it is.
    void Replace(Schedule schedule);

    /**
     * Takes prices at which no group is worth more than 1, and keeps them if they prove most.
     * @return the bound that they prove
     */
    double OfferPrices(std::vector<double> prices);

    /// Takes a bound that needs no prices, as one that counts whole slots.
    void OfferBound(double seconds);

    bool IsWithinGap() const;

    /**
     * The goal for solving a model to the gap.
     * @param feasible whether the model's lengths are feasible under true rates
     * @param bounding whether its bounds hold under true rates
     */
    StoppingRule GetStoppingRule(bool feasible, bool bounding) const;

    /// Settles the status and gives the solution away.
    Solution Finish();

    Solution solution;
    Budget budget;

  private:
    Incumbent(const Options& options, Budget given, std::vector<LinkQueue> queues, double slot);

    void Check(const Schedule& schedule, const Deadline& deadline) const;
    void Complete(Schedule& schedule) const;
    void Keep(Schedule schedule);

    std::vector<LinkQueue> m_queues;
    double m_slot;
    double m_priced{0}; //!< What the prices prove, before any rounding up
    const Problem* m_problem{nullptr};
    bool m_isChecked{false};
};

/// Fills in a solution's status, why its solve has ended, and the time and work that it took.
void RecordEnding(const Budget& budget, Solution& solution);

} // namespace ns3::mccr

#endif // MCCR_INCUMBENT_H
