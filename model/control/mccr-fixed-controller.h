// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FIXED_CONTROLLER_H
#define MCCR_FIXED_CONTROLLER_H

#include "ns3/mccr-controller.h"
#include "ns3/mccr-schedule.h"

#include <map>
#include <set>

namespace ns3
{

class MinimumTimeScheduler;

namespace mccr
{
class TxQueue;
struct FlowRoute;
struct Solution;
} // namespace mccr

/**
 * @ingroup mccr-control
 * Repeats one frame, from the time 0 on, whatever the queues hold.
 *
 * By default the frame is plain TDMA: one slot for each device, for any of its packets. With a
 * schedule of your own, one spare slot follows it, in which devices take turns to send what has
 * no transmission, such as broadcasts and replies.
 *
 * With the attribute Period the frame is a slotframe, as in TSCH: it repeats exactly, each cell
 * carries one whole packet, and shared cells fill the rest of the period. With Forward, the devices
 * relay packets along the routes of a solution.
 */
class MccrFixedController : public MccrController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /**
     * Replaces the frame. Call it after Install; in a run, the new frame starts once those on the
     * air have arrived. Each transmission carries its rate times its duration, headers included,
     * at its power level and on its channel; guards are added. With a Period, each is one cell,
     * which includes its guard.
     *
     * @param links pairs of devices, in the order of Install; demands are not used. A scheduler
     * numbers its devices in another order, so give its solutions to SetSolution().
     * @param schedule the frame. It is played as it is, with a warning if the gains cannot carry it
     * when it is first used.
     * @throws mccr::Error before Install, if the schedule is empty or malformed, if none of a
     * link's transmissions has room for a byte, if a radio lacks a level or a channel, or if a
     * Period leaves no room for a shared cell
     */
    void SetSchedule(const std::vector<mccr::Link>& links, const mccr::Schedule& schedule);

    /**
     * As SetSchedule(), with the schedule that a scheduler has found, on that scheduler's devices.
     * With flows, each hop gets its transmissions. With Forward, packets follow the solution's
     * routes; without it, the nodes' IP routes must. With a Period, each slot of a transmission is
     * a cell.
     *
     * @param scheduler the scheduler
     * @param solution its solution, edited or not
     * @throws mccr::Error as SetSchedule() does, if a link has a device of another controller, or
     * if there is a Period and the scheduler has no slot
     */
    void SetSolution(const MinimumTimeScheduler& scheduler, const mccr::Solution& solution);

  private:
    /// A slot or a transmission of the frame. Times are ticks from the frame's start.
    struct Entry
    {
        int64_t start;                    //!< Ticks
        int64_t duration;                 //!< Ticks, without the guard
        std::optional<uint32_t> sender;   //!< Unset for the spare slot
        std::optional<uint32_t> receiver; //!< Unset if the sender may choose
        double rate;                      //!< If the receiver is set
        uint16_t level{0};                //!< Likewise
        uint16_t channel{0};              //!< Likewise
    };

    /// What is left of a slot whose sender had more packets than its MAC could hold.
    struct Rest
    {
        uint32_t sender;  //!< A device
        int64_t duration; //!< Ticks of the whole slot
        int64_t start;    //!< The tick from which it is unused
        int64_t end;      //!< The tick at which the slot ends
    };

    mccr::Decision Decide(mccr::NetworkView& network) override;

    /// @param period the attribute Period
    void SetPeriod(Time period);

    /// @return the attribute Period
    Time GetPeriod() const;

    /// @param forwards the attribute Forward
    void SetForwarding(bool forwards);

    /// @return the attribute Forward
    bool IsForwarding() const;

    /// @param routes those of a solution, by this controller's devices. Each scheduled link is a
    /// route too, unless one of these has its ends.
    void PlanRoutes(const std::vector<mccr::FlowRoute>& routes);

    /// Lays the frame out anew, and in a run starts it at once.
    void Restart();

    /**
     * @param schedule a schedule, or none for plain TDMA
     * @param period the attribute Period
     * @throws mccr::Error if there is a period, and it is too short for the cells
     */
    void RequireRoom(const mccr::Schedule& schedule, Time period) const;

    /// Lays out a slotframe, whose cells end with their guards.
    void LayOutCells();

    /**
     * Drops the next packets of a link while they fit none of its cells.
     * @param sender a device
     * @param receiver a device
     */
    void DropOversized(uint32_t sender, uint32_t receiver);

    /**
     * Drops the next packets of a queue while they do not fit, and warns once.
     * @param sender a device
     * @param queue one of its queues
     * @param bits what a cell holds, headers included
     */
    void DropOversized(uint32_t sender, mccr::TxQueue& queue, double bits);

    /**
     * Gives a shared cell to the first of a device's backlogs that has no cells of its own.
     * @param backlogs those of the device
     * @param duration the cell's ticks
     * @param decision gets the cell
     * @return whether there was one
     */
    bool ServeSharedCell(const std::vector<mccr::Backlog>& backlogs,
                         int64_t duration,
                         mccr::Decision& decision);

    /**
     * If no cell of the slot that starts now has a packet, gives the slot to ARP or neighbour
     * discovery, whose floods would outlast their timers in the shared cells alone.
     * @param network the network
     * @param decision the slot's cells, which this may replace
     */
    void LendIdleSlot(mccr::NetworkView& network, mccr::Decision& decision);

    /// Warns once if ARP and neighbour discovery have had packets waiting for too long.
    void WarnOfSlowDiscovery();

    /// Warns if the links cannot carry the user's schedule.
    void WarnOfFaults() const;

    /// Warns once if guards take most of the frame.
    void WarnOfGuards();

    /// @param guard the ticks after each entry of the frame, which this makes anew
    void LayOut(int64_t guard);

    /**
     * Moves on to the frame that holds the next entry, which it lays out anew if need be.
     * @param network the network
     * @param from a tick
     * @return the place in m_frame of the first entry that starts then or later
     */
    std::size_t FindEntry(const mccr::NetworkView& network, int64_t from);

    /**
     * Divides a slot among a device's backlogs that have no transmission in the schedule.
     * @param network the network
     * @param sender the device
     * @param duration the slot's ticks
     * @param left the ticks that are left of it
     * @param decision gets the parts of the slot
     * @return whether it had any
     */
    bool ServeUnscheduled(mccr::NetworkView& network,
                          uint32_t sender,
                          int64_t duration,
                          int64_t left,
                          mccr::Decision& decision);

    Time m_slotLength;  //!< Attribute SlotLength
    Time m_exactPeriod; //!< Attribute Period

    std::vector<mccr::Link> m_links; //!< Of m_schedule
    mccr::Schedule m_schedule;       //!< The user's; empty for plain TDMA
    int64_t m_origin{0};             //!< The tick at which the current frame starts
    std::vector<Entry> m_frame;      //!< By start
    int64_t m_period{0};             //!< Ticks
    int64_t m_guard{0};              //!< Ticks
    bool m_startsNow{false};         //!< Whether the frame is new in a running network
    bool m_isUnchecked{false};       //!< Whether m_schedule has yet to be held against the gains
    bool m_hasWarned{false};         //!< Of guards
    std::optional<Rest> m_rest;      //!< Of the current slot
    bool m_hasWarnedOfSize{false};   //!< Of a packet that fits no cell
    bool m_isUncut{false};   //!< Whether m_schedule is a solution that was not cut into cells
    bool m_forwards{false};  //!< Attribute Forward
    bool m_isAligned{false}; //!< Whether all cells that overlap start and end together
    bool m_hasWarnedOfDiscovery{false};        //!< That it is slow
    std::optional<int64_t> m_discoveringSince; //!< The tick since which its packets have waited
    uint32_t m_nextSpareUser{0};               //!< Whose turn it is
    bool m_hasDecided{false};                  //!< Whether the network runs
    std::set<std::pair<uint32_t, uint32_t>> m_scheduled;        //!< The links with transmissions
    std::map<std::pair<uint32_t, uint32_t>, double> m_cellBits; //!< Of each link's largest cell
    std::vector<std::size_t> m_turn; //!< Per device, which of its backlogs goes first
};

} // namespace ns3

#endif // MCCR_FIXED_CONTROLLER_H
