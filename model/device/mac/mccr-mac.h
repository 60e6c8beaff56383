// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAC_H
#define MCCR_MAC_H

#include "ns3/mccr-phy.h"
#include "ns3/queue-size.h"

#include <map>

namespace ns3
{

namespace mccr
{
class Station;
} // namespace mccr

/**
 * @ingroup mccr-device
 * A TDMA-style MAC that knows only its own grants, the times in which it may send, and fills them
 * with frames.
 *
 * Its grants come from a MinimumTimeScheduler, which plays a backlog, or from an MccrController,
 * which serves the packets queued here.
 */
class MccrMac : public Object
{
  public:
    /// Counts of packets, without the backlogs that a MinimumTimeScheduler plays.
    /// Always offered = sent + queued + the sum of dropped.
    struct Stats
    {
        uint64_t offered{0}; //!< Handed down by upper layers, or taken in to relay
        uint64_t sent{0};    //!< Arrived whole at their next hop, or broadcast
        uint64_t queued{0};  //!< Waiting, or on the air
        std::map<mccr::DropReason, uint64_t> dropped; //!< Of those offered
        uint64_t received{0};   //!< Arrived for this device, as next hop or destination
        uint64_t lostFrames{0}; //!< Unicast frames that it sent and that were lost
    };

    /// @return the TypeId
    static TypeId GetTypeId();

    MccrMac();
    ~MccrMac() override;

    /// @return the counts so far
    const Stats& GetStats() const;

    /// @return its working part, for the module's own device and planners
    mccr::Station& GetStation() const;

  protected:
    /// Lets go of the radio and the controller.
    void DoDispose() override;

  private:
    /// @param value the attribute that a member of the settings holds
    template <auto Member, typename Value>
    void Set(Value value);

    /// @return that attribute
    template <auto Member, typename Value>
    Value Get() const;

    std::unique_ptr<mccr::Station> m_station; //!< Queues, sends and receives

    TracedCallback<Ptr<const Packet>> m_enqueueTrace;                //!< Trace source Enqueue
    TracedCallback<Ptr<const Packet>> m_txTrace;                     //!< Trace source Tx
    TracedCallback<Ptr<const Packet>> m_rxTrace;                     //!< Trace source Rx
    TracedCallback<Ptr<const Packet>, mccr::DropReason> m_dropTrace; //!< Trace source Drop
};

} // namespace ns3

#endif // MCCR_MAC_H
