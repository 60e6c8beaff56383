// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_INCUMBENT_H
#define MCCR_INCUMBENT_H

#include "../../problem/mccr-deadline.h"
#include "mccr-budget.h"
#include "mccr-meter.h"
#include "mccr-model.h"
#include "mccr-stopping-rule.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// What a link needs when it sends alone.
struct LinkQueue
{
    double demand;   //!< Bits
    double soloRate; //!< bit/s
};

/// How a restriction or a relaxation relates to the problem that was asked.
struct Relation
{
    /// Times this, its bounds hold for that one. It is 0 for most restrictions.
    double boundFactor{1};
    bool lengthsHold{true}; //!< Whether its schedules do. Those of a relaxation do not.
};

/// The best schedule and bound of one problem so far. It starts from TDMA, so it is valid at any
/// time.
class Incumbent
{
  public:
    /**
     * Every schedule that it ends with has passed the check. The problem must outlive it.
     * @param areLinksFixed false if other routes may be chosen, so that no link's time is a bound
     */
    Incumbent(const Problem& problem,
              const Options& options,
              Budget given,
              Relation toAsked = {},
              bool areLinksFixed = true);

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

    /// As Offer, but keeps the schedule however long it is.
    void Replace(Schedule schedule);

    /// Keeps the schedule and routes of a restriction's finished solution if it is the shortest.
    void OfferSolution(Solution other);

    /// As OfferSolution, but keeps them however long the schedule is.
    void ReplaceSolution(Solution other);

    /**
     * Takes prices at which no group has a value above 1, and keeps them if they prove most.
     * @return the bound that they prove
     */
    double OfferPrices(std::vector<double> prices);

    /// Takes a bound that is proved otherwise, and rounds it up to whole slots.
    void OfferBound(double seconds);

    /// Tells of a length that a search has reached, and a bound that it has proved, but not yet
    /// offered.
    void Note(double length, double lowerBound);

    bool IsWithinGap() const;

    /**
     * The rule for solving a model to the gap.
     * @param feasible whether the model's lengths are feasible under true rates
     * @param bounding whether its bounds hold under true rates
     */
    StoppingRule GetStoppingRule(bool feasible, bool bounding);

    /// Checks the schedule and settles the status.
    Solution& Finish();

    Solution solution;
    Budget budget; //!< Of the stage under way
    Relation relation;
    /// One above this settles the problem asked, and so counts as the gap met
    double enoughBound{INFINITY};

  private:
    Incumbent(const Options& options,
              Budget given,
              Relation toAsked,
              std::vector<LinkQueue> queues,
              double slot);

    /// The first bound: the slowest link needs its time, whatever the others do.
    void PriceSlowestLink();
    void Check(const Schedule& schedule, const Deadline& deadline) const;
    void Complete(Schedule& schedule) const;
    void Keep(Schedule schedule);

    std::vector<LinkQueue> m_queues;
    double m_slot;
    double m_priced{0};             //!< What the prices prove, before any rounding up
    double m_notedLength{INFINITY}; //!< The length at the last improvement that counted
    double m_notedBound{0};         //!< The bound at that improvement
    const Problem* m_problem{nullptr};
    bool m_isChecked{false};
};

/// Fills in a solution's status, why its solve has ended, and the time and work that it took.
void RecordEnding(const Meter& meter, Solution& solution);

} // namespace ns3::mccr

#endif // MCCR_INCUMBENT_H
