// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MINIMUM_TIME_SCHEDULER_H
#define MCCR_MINIMUM_TIME_SCHEDULER_H

#include "ns3/mccr-net-device.h"
#include "ns3/mccr-outcome.h"
#include "ns3/mccr-solver.h"

#include <map>

namespace ns3
{

namespace mccr
{
struct Tally;
} // namespace mccr

/**
 * @ingroup mccr
 * Finds the shortest schedule in which some links can empty their queues, and plays it.
 *
 * Positions come from the nodes' mobility models, gains from the channel's own propagation
 * models and the radios' antennas, and rates from the radios' error model.
 */
class MinimumTimeScheduler
{
  public:
    /**
     * @param sender an MccrNetDevice
     * @param receiver another on the same channel
     * @param demandBits the sender's backlog for that receiver
     * @return the link's number, counted from 0
     * @throws mccr::Error if a device is not ours, or both are on one node
     */
    uint32_t AddLink(Ptr<NetDevice> sender, Ptr<NetDevice> receiver, double demandBits);

    /// @param loss a deterministic model to plan with, when the channel's own is random
    void SetPlanningLossModel(Ptr<PropagationLossModel> loss);

    /// @param marginDb SINR to hold in reserve when planning
    void SetMargin(double marginDb);

    /**
     * @return the problem as the nodes stand now, for mccr::CheckSchedule or mccr::Solve
     * @throws mccr::Error on bad input, naming the link or node
     */
    mccr::Problem GetProblem() const;

    /**
     * @param options the method and its limits
     * @return a feasible schedule and a proven lower bound
     * @throws mccr::Error on bad input, naming the link or node
     */
    mccr::Solution Solve(const mccr::Options& options = {}) const;

    /**
     * Hands each MAC its slots. Nothing is checked: the radios find out whether it works.
     *
     * @param schedule any schedule for these links
     * @param delay from now to the schedule's start
     * @throws mccr::Error if the schedule is too long or too fine for ns-3's clock
     */
    void Play(const mccr::Schedule& schedule, Time delay = Time(0));

    /**
     * @param solution the solution whose schedule to play
     * @param delay from now to the schedule's start
     */
    void Play(const mccr::Solution& solution, Time delay = Time(0));

    /// @return what became of the last schedule played; a frame still on the air counts as lost
    mccr::Outcome GetOutcome() const;

  private:
    /**
     * @param device a device
     * @return its place in m_devices, to which it is added if new
     */
    uint32_t GetIndex(Ptr<MccrNetDevice> device);

    std::vector<Ptr<MccrNetDevice>> m_devices;           //!< By the numbers in m_links
    std::map<Ptr<MccrNetDevice>, uint32_t> m_indices;    //!< The inverse
    std::vector<mccr::Link> m_links;                     //!< The links
    Ptr<PropagationLossModel> m_planningLoss;            //!< Null for the channel's own
    double m_marginDb{0};                                //!< The margin
    int64_t m_start{0};                                  //!< Of the last schedule, in ticks
    std::vector<double> m_planned;                       //!< Per link, seconds from m_start
    std::vector<std::shared_ptr<mccr::Tally>> m_tallies; //!< Per link
};

} // namespace ns3

#endif // MCCR_MINIMUM_TIME_SCHEDULER_H
