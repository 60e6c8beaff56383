// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BUDGET_H
#define MCCR_BUDGET_H

#include "../../problem/mccr-deadline.h"
#include "../../problem/mccr-workers.h"
#include "mccr-tuning.h"

#include "ns3/mccr-solution.h"

#include <algorithm>
#include <chrono>
#include <memory>

namespace ns3::mccr
{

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
 * The time and work that a step may use. Long loops report their work here, and that is also
 * where the clock is read and the user hears of progress.
 *
 * Under a work limit, steps share out only the work, and the clock can do nothing but end the whole
 * solve. A step must decide by Spend, IsSpent, IsStopped or CanAfford and never by the seconds
 * themselves, so that the budget knows whether the clock has had a part in the result.
 */
class Budget
{
  public:
    /// The budget of a whole solve, which starts now.
    explicit Budget(const Options& options);

    /// A budget for a share of what is left of this one. Spending it spends this one too.
    Budget Part(double share) const;

    /// Likewise, for at most this much work.
    Budget Cap(double work) const;

    /// This budget, for a narrower problem than the one asked, whose bounds are not to be reported.
    Budget WithoutBounds() const;

    /// This budget, for a problem whose bounds hold for the one asked only when multiplied by a
    /// factor.
    Budget ScaleBounds(double factor) const;

    /// This budget, for a wider problem than the one asked, whose lengths are not to be reported.
    Budget WithoutLengths() const;

    /// Counts work, in rates evaluated or the like. Returns whether any budget is left.
    bool Spend(double work)
    {
        m_meter->work += work;
        NoteWorkNeeded(m_meter->work);
        if (m_meter->work >= m_meter->nextPoll)
        {
            m_meter->Poll();
        }
        if (IsOutOfTime(m_meter->progress.elapsed) || m_meter->work >= m_workLimit)
        {
            m_meter->cutShort = true;
            return false;
        }
        return m_meter->work < m_cap;
    }

    bool IsSpent();

    /// Seconds since the solve began.
    double GetElapsed() const;

    /// For GLPK, which keeps its own time. Ask IsSpent afterwards.
    double GetSecondsLeft() const;

    /// For the steps that turn a search's findings into a result: a little after the time limit or
    /// an interrupt.
    const Deadline& GetDeadline() const;

    Workers& GetWorkers() const;

    double GetWorkLeft() const;

    /**
     * Whether this step must end, if it has done some work that it has not spent yet. Unlike all
     * else here, any thread may ask. Tasks count their own work, and the caller spends it when all
     * have ended, so that a limit on work gives the same result on any number of threads.
     */
    bool IsStopped(double unspentWork = 0);

    /// Work since the solve began.
    double GetWork() const;

    /// Work and seconds since the solve began.
    Cost GetCost() const;

    /// Whether a step of this cost would fit. Under a work limit its seconds do not count.
    bool CanAfford(Cost cost);

    /// Ends the solve, because a step has met the deadline.
    void Stop();

    /// Whether a limit or the user has ended any step of this solve.
    bool WasCutShort() const;

    /// The limit or interrupt that has ended the solve, or else FINISHED.
    StopReason GetStopReason() const;

    /// A work limit under which every step so far would go the same way. 0 if there is none.
    uint64_t GetRepeatWorkLimit() const;

    /// Tells of a feasible length and a valid bound, for the next report of progress.
    void Note(double length, double lowerBound);

    bool NotesBounds() const
    {
        return m_boundFactor > 0;
    }

  private:
    /// What all budgets of one solve share.
    struct Meter
    {
        double GetElapsed() const;

        /// Reads the clock and tells the user of progress. Only the caller's thread does either.
        void Poll();

        std::chrono::steady_clock::time_point start;
        double timeLimit{0};
        uint64_t workLimit{0};
        std::atomic<double> lastMoment{0}; //!< Of the deadline, in seconds since the start
        Deadline deadline;
        std::unique_ptr<Workers> workers;
        std::thread::id caller;
        std::function<bool(const Progress&)> report;
        Progress progress{};
        double nextReport{0};
        double work{0};
        double nextPoll{0};
        double workNeeded{0}; //!< Any work limit above this would have ended no step so far
        std::atomic<bool> stopped{false};
        std::atomic<bool> wasTimed{false}; //!< Whether the clock or the user has decided anything
        bool interrupted{false};
        bool cutShort{false};
        std::mutex mutex; //!< For tasks that write to workNeeded or cutShort
    };

    /// Whether this step cannot go on until so many seconds after the start of the solve.
    bool IsOutOfTime(double elapsed)
    {
        if (m_meter->stopped || elapsed >= m_deadline)
        {
            m_meter->wasTimed = true;
            return true;
        }
        return false;
    }

    /// Notes that this step counts on going on until the solve has done so much work.
    void NoteWorkNeeded(double work)
    {
        m_meter->workNeeded = std::max(m_meter->workNeeded, work * m_limitPerWork);
    }

    std::shared_ptr<Meter> m_meter;
    double m_deadline;
    double m_workLimit; //!< The solve's work at which this step has had its share of the limit
    double m_cap;       //!< The solve's work at which this step ends, whatever the limit
    double m_limitPerWork{1}; //!< The solve's work limit is at most so many times m_workLimit
    double m_boundFactor{1};
    bool m_notesLengths{true};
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
