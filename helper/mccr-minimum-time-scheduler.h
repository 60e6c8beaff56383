// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MINIMUM_TIME_SCHEDULER_H
#define MCCR_MINIMUM_TIME_SCHEDULER_H

#include "ns3/mccr-net-device.h"
#include "ns3/mccr-outcome.h"
#include "ns3/mccr-scenario.h"
#include "ns3/mccr-solver.h"
#include "ns3/net-device-container.h"

#include <map>

namespace ns3
{

namespace mccr
{
class DeviceAdapter;
class Playback;
} // namespace mccr

/**
 * @ingroup mccr-backlog
 * Finds the shortest schedule in which some links can empty their queues, and plays it.
 *
 * Positions come from the nodes' mobility models, gains from the channel's own propagation
 * models and the radios' antennas, rates from the radios' error model, and power levels and
 * channels from their attributes. It takes either links, which are one hop each, or flows, which
 * may be relayed.
 *
 * The devices are all MccrNetDevices, all WifiNetDevices of one standard, or all LrWpanNetDevices.
 * On the last two, the rates are those that remain after preambles, headers, gaps and
 * acknowledgements, and the lower bound is for these rates. A MAC with longer frames, such as
 * A-MPDUs, can be quicker.
 */
class MinimumTimeScheduler
{
  public:
    /**
     * Adds bits that go in one hop.
     * @param sender a device of one of the three kinds
     * @param receiver another on the same channel
     * @param demandBits the sender's backlog for that receiver
     * @return the link's number, counted from 0
     * @throws mccr::Error if a device is of another kind, both are on one node, the demand is
     * negative or not finite, or there are flows
     */
    uint32_t AddLink(Ptr<NetDevice> sender, Ptr<NetDevice> receiver, double demandBits);

    /**
     * Adds bits that may be relayed. Both ends may relay for other flows.
     * @param source a device of one of the three kinds
     * @param destination another on the same channel
     * @param bits the source's backlog for that destination
     * @return the flow's number, counted from 0
     * @throws mccr::Error if the devices or the bits are unfit for AddLink(), or there are links
     */
    uint32_t AddFlow(Ptr<NetDevice> source, Ptr<NetDevice> destination, double bits);

    /**
     * @param relays devices that may relay flows
     * @throws mccr::Error if one is of a kind that AddLink() refuses
     */
    void AddRelays(const NetDeviceContainer& relays);

    /// @param routing how the routes of flows are chosen; OPTIMAL unless set
    void SetRouting(mccr::Routing routing);

    /**
     * Relays can forward only what they have received. So Play cuts the flows into batches, and
     * repeats the schedule as many times shorter until the last has arrived.
     * @param batches 0, the default, for so many that the wait is about 1% of the length, or fewer
     *        where headers and guards would cost more
     */
    void SetBatches(uint32_t batches);

    /**
     * Makes every transmission start and last a whole number of slots. Flows then go in one batch,
     * and solving or playing with any other number is an error.
     * @param seconds the length of a slot; 0, the default, for any times
     * @throws mccr::Error if it is negative or not finite
     */
    void SetSlot(double seconds);

    /// @param slot the length of a slot, as for the other overload
    void SetSlot(Time slot);

    /**
     * Makes every bit of a flow reach its destination within one frame. It needs a slot.
     * @param oneFrame false, the default, lets bits take several frames, which may then be shorter
     */
    void SetOneFrame(bool oneFrame);

    /**
     * @param solution a solution
     * @return the batches in which Play would send it; 0 if it has no routes
     */
    uint32_t GetBatches(const mccr::Solution& solution) const;

    /**
     * @param node a number in a problem or a route. Devices count from 0 in order of first mention.
     * @return its device
     * @throws mccr::Error if there is none
     */
    Ptr<NetDevice> GetDevice(uint32_t node) const;

    /// @param loss a deterministic model to plan with, when the channel's own is random
    void SetPlanningLossModel(Ptr<PropagationLossModel> loss);

    /**
     * @param marginDb SINR to hold in reserve when planning; 0 unless set
     * @throws mccr::Error if it is not finite
     */
    void SetMargin(double marginDb);

    /**
     * Sets the fraction of frames that Wi-Fi and 802.15.4 devices may lose at the threshold of a
     * rate.
     * @param frameErrorRate 0.001 unless set; it changes nothing for MccrNetDevices
     * @throws mccr::Error unless it is from 1e-9 to 0.5
     */
    void SetFrameErrorRate(double frameErrorRate);

    /**
     * Gives 802.15.4 devices power levels, in place of their one power. Other devices have
     * attributes for that, and solving with both is an error.
     * @param dbm the levels in any order; empty, the default, for none
     * @throws mccr::Error if one is not within -300 and 300 dBm
     */
    void SetPowerLevels(std::vector<double> dbm);

    /**
     * @return the problem as the nodes stand now, for mccr::CheckSchedule or mccr::Solve
     * @throws mccr::Error on bad input, naming the link or node
     */
    mccr::Problem GetProblem() const;

    /**
     * Solves GetProblem(). Simulated time does not advance.
     * @param options the method and its limits
     * @return a feasible schedule and a proven lower bound
     * @throws mccr::Error on bad input, naming the link or node
     */
    mccr::Solution Solve(const mccr::Options& options = {}) const;

    /**
     * Hands each MAC its grants. The schedule is not checked against the gains: the radios find out
     * whether it works.
     *
     * @param schedule any schedule for the links of GetProblem()
     * @param delay from now to the schedule's start
     * @throws mccr::Error if the delay is negative, if the schedule is malformed, too long or too
     * fine for ns-3's clock, if it names a level or a channel that its radio lacks, or if routes
     * are optimal: those come with the solution. Wi-Fi and 802.15.4 also refuse a node in two
     * transmissions at once, and a rate above their highest.
     */
    void Play(const mccr::Schedule& schedule, Time delay = Time(0));

    /**
     * Plays a solution's schedule, on its routes if it has any.
     * @param solution a solution, edited or not
     * @param delay from now to the schedule's start
     * @throws mccr::Error for a delay or a schedule that the other overload refuses, or if the
     * solution has routes and the scheduler has no flows to route
     */
    void Play(const mccr::Solution& solution, Time delay = Time(0));

    /// @return what became of the last schedule played; a frame still on the air counts as lost
    mccr::Outcome GetOutcome() const;

    /**
     * Describes the problem for mccr::SolveScenario(), whose result can be saved, reported and
     * exported, and whose solution Play() takes. The gains are those of the channel now. Nodes have
     * their names in ns3::Names, or else their ids. A margin raises a table's thresholds.
     * @return the devices, in the order of GetDevice(), and the links or flows
     * @throws mccr::Error if the radios differ in power or noise, have a rate function of their own
     * or over 4,000,000 gains, or have Shannon's rate and a margin
     */
    mccr::NetworkScenario GetScenario() const;

  private:
    /**
     * @param from the sender or source
     * @param to the receiver or destination
     * @param bits its demand
     * @param isFlow whether it is a flow
     * @return its number
     */
    uint32_t Add(Ptr<NetDevice> from, Ptr<NetDevice> to, double bits, bool isFlow);

    /// Throws mccr::Error if there is a slot, and more than one batch has been asked for.
    void RequireUncutSlots() const;

    /// @return the adapter for the devices as they are now
    std::shared_ptr<mccr::DeviceAdapter> MakeAdapter() const;

    /// @return whether there are flows, and they may be relayed
    bool HasRoutes() const;

    /**
     * @param device a device
     * @return its place in m_devices, to which it is added if new
     */
    uint32_t GetIndex(Ptr<NetDevice> device);

    std::vector<Ptr<NetDevice>> m_devices;           //!< By the numbers in m_links
    std::map<Ptr<NetDevice>, uint32_t> m_indices;    //!< The inverse
    std::vector<mccr::Link> m_links;                 //!< The links
    Ptr<PropagationLossModel> m_planningLoss;        //!< Null for the channel's own
    double m_marginDb{0};                            //!< The margin
    bool m_hasFlows{false};                          //!< Whether m_links are flows
    mccr::Routing m_routing{mccr::Routing::OPTIMAL}; //!< Of the flows
    uint32_t m_batches{0};                           //!< 0 to choose
    double m_slot{0};                                //!< Seconds; 0 for none
    bool m_oneFrame{false};                          //!< Whether flows must arrive within one frame
    double m_frameErrorRate{1e-3};                   //!< For Wi-Fi and 802.15.4
    std::vector<double> m_levelsDbm;                 //!< For 802.15.4; highest first
    std::shared_ptr<const mccr::Playback> m_playback; //!< Of the last schedule
};

} // namespace ns3

#endif // MCCR_MINIMUM_TIME_SCHEDULER_H
