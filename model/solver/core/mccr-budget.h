// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BUDGET_H
#define MCCR_BUDGET_H

#include "../../problem/mccr-deadline.h"
#include "../../problem/mccr-workers.h"
#include "mccr-meter.h"
#include "mccr-monitor.h"
#include "mccr-tuning.h"

#include "ns3/mccr-options.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

/// Reading the clock costs about as much as ten rates.
constexpr double WORK_BETWEEN_POLLS = 20000;

/// What all steps of one solve use.
struct SolveContext
{
    SolveContext(const Options& options, Tuning values);

    const Tuning tuning;
    Meter meter;
    Monitor monitor;
    Workers workers;
    /// For the steps that turn a search's findings into a result: a little after the time limit or
    /// an interrupt.
    const Deadline deadline;
    double nextPoll{0}; //!< The work at which the clock is read again
};

/// What a step has taken, or is expected to take.
struct Cost
{
    double work{0};
    double seconds{0};
};

inline Cost
operator+(Cost a, Cost b)
{
    return {a.work + b.work, a.seconds + b.seconds};
}

inline Cost
operator-(Cost a, Cost b)
{
    return {a.work - b.work, a.seconds - b.seconds};
}

inline Cost
operator*(double factor, Cost cost)
{
    return {factor * cost.work, factor * cost.seconds};
}

/**
 * The time and work that a step may use. It answers one question: may I go on?
 *
 * Under a work limit, steps divide only the work, and the clock can do nothing but end the whole
 * solve. A step must decide by Spend, IsSpent, IsStopped or CanAfford and never by the seconds
 * themselves, so that the meter knows whether the clock has had a part in the result.
 */
class Budget
{
  public:
    /// The budget of a whole solve, which starts now.
    explicit Budget(const Options& options, Tuning tuning = {});

    /// A budget for a fraction of what is left of this one. Spending it spends this one too.
    Budget Part(double fraction) const;

    /// A budget for at most this much work of this one.
    Budget Cap(double work) const;

    /// Counts work, in rates evaluated or the like. Returns whether any budget is left.
    bool Spend(double work)
    {
        Meter& meter = context->meter;
        meter.work += work;
        NoteWorkNeeded(meter.work);
        if (meter.work >= context->nextPoll)
        {
            context->nextPoll = meter.work + WORK_BETWEEN_POLLS;
            context->monitor.Poll();
        }
        if (IsOutOfTime(context->monitor.progress.elapsed) || meter.work >= m_workLimit)
        {
            meter.wasCutShort = true;
            return false;
        }
        return meter.work < m_cap && !meter.isStalled;
    }

    bool IsSpent();

    /**
     * Whether this step must end, if it has done some work that it has not spent yet. Unlike all
     * else here, any thread may ask. Tasks count their own work, and the caller spends it when all
     * have ended, so that a limit on work gives the same result on any number of threads.
     */
    bool IsStopped(double unspentWork = 0);

    /// Whether a step of this cost would fit. Under a work limit its seconds do not count.
    bool CanAfford(Cost cost);

    /// Work and seconds since the solve began.
    Cost GetCost() const;

    /// For GLPK, which keeps its own time. Ask IsSpent afterwards.
    double GetSecondsLeft() const;

    std::shared_ptr<SolveContext> context;

  private:
    /// Whether this step cannot go on until so many seconds after the start of the solve.
    bool IsOutOfTime(double elapsed)
    {
        if (context->meter.isStopped || elapsed >= m_deadline)
        {
            context->meter.wasTimed = true;
            return true;
        }
        return false;
    }

    /// Notes that this step counts on going on until the solve has done so much work.
    void NoteWorkNeeded(double work)
    {
        context->meter.workNeeded = std::max(context->meter.workNeeded, work * m_limitPerWork);
    }

    double m_deadline;
    double m_workLimit;       //!< The solve's work at which this step has had its part of the limit
    double m_cap{INFINITY};   //!< The solve's work at which this step ends, whatever the limit
    double m_limitPerWork{1}; //!< The solve's work limit is at most so many times m_workLimit
};

/// Lets a task on any thread see the budget, without reading the clock at every step.
class TaskBudget
{
  public:
    /// @param tasks among how many tasks like this one the work that is left is divided
    TaskBudget(Budget& budget, std::size_t tasks)
        : m_budget(budget),
          m_tasks(static_cast<double>(tasks))
    {
    }

    /// Whether the task must end, now that it has done this much work in all.
    bool IsSpent(double work)
    {
        if (work > m_nextPoll && !m_isSpent)
        {
            m_nextPoll = work + WORK_BETWEEN_POLLS;
            m_isSpent = m_budget.IsStopped(m_tasks * work);
        }
        return m_isSpent;
    }

  private:
    Budget& m_budget;
    double m_tasks;
    double m_nextPoll{WORK_BETWEEN_POLLS};
    bool m_isSpent{false};
};

} // namespace ns3::mccr

#endif // MCCR_BUDGET_H
