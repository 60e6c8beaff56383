// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PACKET_LAYER_H
#define MCCR_PACKET_LAYER_H

#include "../frame/mccr-grant.h"
#include "mccr-outbox.h"
#include "mccr-reassembly.h"

namespace ns3::mccr
{

/// How a grant takes packets from their queue.
struct Service
{
    bool freesRoom{false};    //!< Packets give up their room once sent, and not once settled
    bool takesRelayed{false}; //!< Relayed packets for the same next hop go too, and go first
    bool isCell{false};       //!< It carries one whole packet, or nothing
};

/// The upper half of a MAC: queues packets, sends lost pieces again, and hands whole packets up.
class PacketLayer
{
  public:
    /// The station must outlive it.
    explicit PacketLayer(Station& station);

    void Dispose();

    /// Gives a packet from the device its priority, and queues it. Returns whether it was queued.
    bool Send(const std::shared_ptr<Msdu>& msdu, uint32_t mtu);

    /// Queues a packet for its next hop, with the priority that it has. Returns whether it did.
    bool Enqueue(const std::shared_ptr<Msdu>& msdu, uint32_t mtu);

    /// Counts a packet as lost here that will not be relayed any more.
    void DropRelayed(const Msdu& msdu, DropReason reason);

    /// Moves waiting packets to the next hops that they have now.
    void Reroute();

    /// The source of a grant that sends whatever waits in a queue.
    std::shared_ptr<PayloadSource> MakeSource(const QueueKey& key, const Service& service);

    const MccrMac::Stats& GetStats() const
    {
        return m_stats;
    }

    /// Packets of which a part arrived and the rest never will.
    uint64_t CountIncomplete() const
    {
        return m_incomplete;
    }

    Outbox& GetOutbox()
    {
        return m_outbox;
    }

  private:
    class Source;

    /// Asks the cell for a packet's next hop.
    QueueKey GetKey(Msdu& msdu) const;

    void Receive(const Frame& frame);

    /// Takes a packet that has arrived whole in a frame.
    void Accept(Msdu& msdu, const Frame& frame);

    /// Settles a frame's pieces after a delay, or later if it is still arriving then.
    void AwaitFate(const std::shared_ptr<const Frame>& frame,
                   const QueueKey& key,
                   const std::vector<TxQueue::Piece>& pieces,
                   Time delay);
    void Settle(const Frame& frame, const QueueKey& key, const std::vector<TxQueue::Piece>& pieces);
    void NoteDrop(Ptr<const Packet> packet, DropReason reason);

    Station& m_station;
    MccrMac::Stats m_stats;
    Outbox m_outbox;
    std::map<std::pair<Mac48Address, Mac48Address>, Reassembly> m_inbox; //!< By a frame's addresses
    uint64_t m_incomplete{0};
    Mac48Address m_lastHeard;   //!< The sender of the last packet that it handed up as its own
    int64_t m_repliesUntil{-1}; //!< Until this tick, a packet for that sender is a reply
};

} // namespace ns3::mccr

#endif // MCCR_PACKET_LAYER_H
