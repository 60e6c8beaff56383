// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SOLVE_STATE_H
#define MCCR_SOLVE_STATE_H

#include "../bounds/mccr-subset-bound.h"
#include "../core/mccr-meter.h"
#include "../routing/mccr-route-formulation.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// What the stages for optimal routes know.
struct RouteSearch
{
    MeshDemand demand;
    uint32_t centre{0}; //!< The sink, or else the busiest node
    Certificate proof{};
    FlowSolution whole{}; //!< Of all nodes, and not of a region
};

/// One problem being solved: its incumbent, and what its stages leave for one another.
struct SolveState
{
    /**
     * The problem and the options must outlive it.
     * @param choosesRoutes whether to look for other routes than the problem's links
     */
    SolveState(const Problem& ofLinks,
               const Options& given,
               const Budget& budget,
               Relation relation,
               bool choosesRoutes);

    SolveState(const SolveState&) = delete;
    SolveState& operator=(const SolveState&) = delete;

    /// Whether the gap is met, or will be once the routes that were found are scheduled.
    bool IsProved() const;

    /// Takes the certificate of a related problem, times a factor that makes it hold here.
    void OfferCertificate(const SolveState& other, double factor);

    /// Orders the schedule for its relays, adds the potentials, and gives the solution away.
    Solution Finish();

    const Problem& problem;
    const Options& options;
    Incumbent best;
    Subset whole;                      //!< All links with demand
    std::size_t senders;               //!< Of those
    std::vector<uint32_t> hotSpot;     //!< Links that the early bound found hardest
    std::optional<RouteSearch> routes; //!< If it chooses them

    // With whole slots.
    std::optional<Problem> fluidProblem;
    std::unique_ptr<SolveState> fluid;
    std::vector<TimedGroup> toRound; //!< Groups of any durations
    std::vector<Group> pool;         //!< That the dives have used

    /// For one frame: routes to try beside the shortest.
    std::optional<RoutePlan> otherRoutes;
};

/// Whether a method looks for the optimum under true rates.
inline bool
Searches(Method method)
{
    return method == Method::AUTO || method == Method::EXACT;
}

/// An incumbent is always valid, so the deadline or a failure of GLPK only ends a step early.
/// @return false if it did
bool RunGuarded(Meter& meter, Solution& solution, const std::function<void()>& run);

} // namespace ns3::mccr

#endif // MCCR_SOLVE_STATE_H
