// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NETWORK_VIEW_H
#define MCCR_NETWORK_VIEW_H

#include "ns3/mac48-address.h"
#include "ns3/mccr-priority.h"
#include "ns3/mccr-schedule.h"
#include "ns3/nstime.h"

#include <array>
#include <optional>

namespace ns3::mccr
{

/**
 * @ingroup mccr-control
 * What one device has waiting for one next hop. Devices go by the order in which their controller
 * was installed on them. Use the members by name: more may be added.
 */
struct Backlog
{
    /// @return the highest priority that has bits waiting; BACKGROUND if none has
    Priority GetPriority() const
    {
        std::size_t level = PRIORITIES - 1;
        while (level > 0 && bitsByPriority[level] == 0)
        {
            --level;
        }
        return static_cast<Priority>(level);
    }

    uint32_t sender{0};               //!< A device
    std::optional<uint32_t> receiver; //!< A device; unset for broadcast and multicast
    double bits{0};                   //!< With a fragment header for each packet
    double rate{0};                   //!< bit/s when it is sent alone

    /// The bits, split by Priority. A grant takes the highest first.
    std::array<double, PRIORITIES> bitsByPriority{};

    double fill{0};        //!< The fraction of its MAC's room that it takes
    double sentBits{0};    //!< All that this queue has put on the air so far
    uint64_t queue{0};     //!< Tells its queue from all others, from one decision to the next
    bool isRelayed{false}; //!< Whether its packets are those of other devices
    uint32_t hops{1};      //!< Of the longest route of its first packets
    double routeRate{0};   //!< bit/s if the hops still to come go one at a time
    uint16_t level{0}; //!< Its sender's lowest power level that gives the rate; 0 for a broadcast

    /// Whether, in the last second, a packet came just as one from its receiver arrived, as in TCP.
    bool hasReplies{false};
};

/**
 * @ingroup mccr-control
 * The queues and the gains at the moment of a decision.
 *
 * Rates and gains allow for the controller's Margin. Unless its attribute Adapt is false, they also
 * allow for what receivers have met, and for the motion of the nodes while the backlogs are sent.
 */
class NetworkView
{
  public:
    virtual ~NetworkView() = default;

    /// @return how many devices the controller serves
    virtual uint32_t GetDeviceCount() const = 0;

    /**
     * Lists what waits, and drops the packets that cannot reach their next hop.
     * @param delay from now until the schedule will start
     * @param longest the longest that it will last
     * @return the backlogs, by sender
     */
    virtual std::vector<Backlog> GetBacklogs(Time delay = Time(0), Time longest = Seconds(1)) = 0;

    /**
     * As GetBacklogs(), for one grant of one device. A broadcast leaves out the receivers for which
     * not a byte would fit in it.
     * @param sender the device
     * @param duration the length of the grant, which starts now
     * @return its backlogs
     * @throws Error if there is no such device
     */
    virtual std::vector<Backlog> GetBacklogsOf(uint32_t sender, Time duration) = 0;

    /**
     * @param backlogs some of those listed, each with a receiver; their bits may be lowered
     * @return the problem whose links they are, with the radios' power levels and channels
     * @throws Error if one has no receiver or was not listed
     */
    virtual Problem GetProblem(const std::vector<Backlog>& backlogs) const = 0;

    /**
     * @param bits of a backlog
     * @param rate bit/s
     * @return the seconds that they take in frames, without the guard
     */
    virtual double GetAirtime(double bits, double rate) const = 0;

    /**
     * @param ahead for how long it must hold
     * @return the silence after a grant in which its frames reach all devices
     */
    virtual Time GetGuard(Time ahead) const = 0;

    /**
     * Drops the packets of a backlog as unreachable.
     * @param backlog one of those listed
     * @throws Error if it was not listed
     */
    virtual void Drop(const Backlog& backlog) = 0;
};

/**
 * @ingroup mccr-control
 * What a controller wants sent next. Set the members by name: more may be added.
 *
 * By default the schedule is fluid: it gets headers and guards, and the next decision is due when
 * it has been sent. With nothing to send and no wait, that is due with the next packet.
 */
struct Decision
{
    /// Whom it serves. The bits of each are the most that it may send.
    std::vector<Backlog> backlogs;

    /**
     * Its links are places in backlogs, and its levels and channels must exist. It is not checked
     * against the gains: the radios find out whether it works.
     */
    Schedule schedule;

    Time delay;                //!< From now to the schedule's start
    Time longest{Time::Max()}; //!< A fluid schedule that would last longer is scaled down

    /**
     * If set, each transmission is a grant as it stands, which carries whatever waits in it, and
     * the next decision is due this long from now. Guards are the controller's concern, and a
     * unicast backlog needs only its sender and receiver.
     */
    std::optional<Time> wait;

    /// Whether the packets for a slow next hop make room in their MAC for those of a fast one.
    bool protectsFastQueues{false};
};

} // namespace ns3::mccr

#endif // MCCR_NETWORK_VIEW_H
