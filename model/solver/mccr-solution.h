// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SOLUTION_H
#define MCCR_SOLUTION_H

#include "ns3/mccr-flows.h"
#include "ns3/mccr-options.h"
#include "ns3/mccr-schedule.h"

#include <iosfwd>
#include <optional>

namespace ns3::mccr
{

/**
 * @ingroup mccr-solver
 * What is known of a schedule's length.
 */
enum class Status
{
    OPTIMAL,    //!< Within the gap of the lower bound
    FEASIBLE,   //!< Not within the gap, for another StopReason than those below
    TIME_LIMIT, //!< Not within the gap when time ran out or the solve was interrupted
};

/**
 * @ingroup mccr-solver
 * Names a status.
 * @param status a status
 * @return "optimal", "feasible" or "time-limit"
 */
std::string GetName(Status status);

/**
 * @ingroup mccr-solver
 * Why a solve ended.
 */
enum class StopReason
{
    UNKNOWN,        //!< The solution was put together, or its file does not say
    GAP_MET,        //!< The length is within the gap of the bound
    FINISHED,       //!< The method had no step left, and no limit had run out
    TIME_LIMIT,     //!< Options::timeLimit ran out
    WORK_LIMIT,     //!< Options::workLimit ran out
    INTERRUPTED,    //!< Options::progress returned false
    SOLVER_FAILURE, //!< GLPK failed; see Solution::warning
    STALLED,        //!< The length and the bound had stopped improving; see Options::stopOnStall
};

/**
 * @ingroup mccr-solver
 * Names a reason for stopping.
 * @param reason a reason
 * @return "unknown", "gap-met", "finished", "time-limit", "work-limit", "interrupted",
 *         "solver-failure" or "stalled"
 */
std::string GetName(StopReason reason);

/**
 * @ingroup mccr-solver
 * Which of the paper's conditions for emptying each cluster by itself holds.
 */
enum class Decomposition
{
    NONE,           //!< Neither, or there is only one cluster
    SINGLE_LINK,    //!< Theorem 3
    UNIFORM_DEMAND, //!< Theorem 2
    UNKNOWN,        //!< Too many profiles to test
};

/**
 * @ingroup mccr-solver
 * The paper's figures for one clustering, in seconds.
 */
struct ClusterBounds
{
    std::vector<uint32_t> cluster;                 //!< The cluster of each link
    double lower{0};                               //!< The lower model's proven bound
    std::optional<double> approximation;           //!< The mean model's length, unless cut short
    double upper{0};                               //!< A feasible length of the upper model
    double improvedUpper{0};                       //!< That schedule replayed with true rates
    Decomposition decomposes{Decomposition::NONE}; //!< Of the mean model
};

/**
 * @ingroup mccr-solver
 * The shortest schedules that a solve found on its way, in seconds, before it took up each choice.
 * They tell what the choices gained. A step that was not needed, or that a limit ended, is unset.
 */
struct Stages
{
    std::optional<double> onShortestRoutes; //!< With the same levels and channels, in no slots
    std::optional<double> atFullPower;      //!< On one channel, in no slots
    std::optional<double> onOneChannel;     //!< With the same levels, in no slots
    std::optional<double> withoutSlots;     //!< With all other choices
};

/**
 * @ingroup mccr-solver
 * What one stage of a solve took and reached. Which stages there are may change between releases.
 */
struct StageStatistics
{
    std::string name;       //!< Such as "subsets", or "fluid/subsets" for a stage within another
    double seconds{0};      //!< Of wall time
    uint64_t iterations{0}; //!< Master problems solved, groups built, sweeps or tabu moves
    double length{0};       //!< Seconds of the shortest schedule known at its end
    double lowerBound{0};   //!< The best proven at its end
};

/**
 * @ingroup mccr-solver
 * A schedule that is feasible under the true rates, and a proof of how short any can be.
 */
struct Solution
{
    Method method{Method::AUTO};     //!< The method asked for
    Status status{Status::FEASIBLE}; //!< GetStatus() when the solve ended
    Schedule schedule;               //!< Sorted by start; the first starts at 0
    double length{0};                //!< Seconds
    double lowerBound{0};            //!< No schedule is shorter
    double tdmaLength{0};            //!< Seconds with one link at a time
    double solveTime{0};             //!< Seconds of wall time

    /**
     * The certificate, in seconds per bit for each link. No group's sum of rate times price
     * exceeds 1, and the sum of demand times price is the lower bound. With whole slots the bound
     * may be higher: that sum rounded up, or the slots that the busiest node needs.
     */
    std::vector<double> prices;

    std::optional<ClusterBounds> mccr; //!< From the methods that solve the paper's three models
    std::string warning;               //!< Why the solve ended early, if GLPK failed

    double allowedGap{Options().gap}; //!< The gap within which a length counts as optimal

    /**
     * Set with shortest or optimal routing. The schedule's links are then the hops of this plan.
     * With optimal routes its potentials are the certificate, and there are no prices.
     */
    std::optional<RoutePlan> routing;

    Stages stages; //!< What each choice gained, where that is known

    StopReason stopReason{StopReason::UNKNOWN}; //!< Why the solve ended
    uint64_t work{0};                           //!< That the solve did, in rates evaluated

    /**
     * An Options::workLimit that gives this same solution again, with the same build on the same
     * kind of processor. It is 0 if the clock or an interrupt had a part in the solution. It may be
     * far above the work done, since each step of a method gets only a fraction of a limit.
     */
    uint64_t repeatWorkLimit{0};

    /// In the order of their starts. Files do not keep them.
    std::vector<StageStatistics> statistics;

    /**
     * With whole slots and routing, for each flow: the seconds from the start of the first frame to
     * the end of the slot in which its last bit arrives. The frame repeats, relays start empty, and
     * each sends its bits in the order in which they came.
     */
    std::vector<double> latencies;

    /// @return the fraction by which the schedule's length exceeds the lower bound
    double GetGap() const;

    /**
     * @return the status of the schedule and the bound as they are now, edited or not
     * @throws Error if the bound is above the schedule's length, so that one of them is wrong
     */
    Status GetStatus() const;
};

/**
 * @ingroup mccr-solver
 * Prints a summary of a few lines.
 * @param os the stream
 * @param solution the solution
 * @return the stream
 */
std::ostream& operator<<(std::ostream& os, const Solution& solution);

} // namespace ns3::mccr

#endif // MCCR_SOLUTION_H
