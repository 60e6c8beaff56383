// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OUTBOX_H
#define MCCR_OUTBOX_H

#include "mccr-tx-queue.h"

#include "ns3/mccr-mac.h"

namespace ns3::mccr
{

/// All queues of one MAC, with one limit for all, and the counts of what became of their packets.
/// Relayed packets take none of that room, since airtime has been spent on them and their
/// controller keeps them few.
class Outbox
{
  public:
    /// One queue, and what its controller last made of it.
    struct Queue
    {
        TxQueue packets;
        uint32_t number; //!< Within its MAC, from 1
        bool isRelayed;
        double rate{0};        //!< When it is sent alone
        bool needsEcho{false}; //!< Whether that rate is too high for some devices in range
        int64_t lastArrival{0};
        std::optional<int64_t> lastReply{}; //!< When a packet last came that was a reply
    };

    struct Handlers
    {
        TxQueue::SentHandler sent;
        std::function<void(Ptr<const Packet>, DropReason)> dropped;
        std::function<void(int32_t bytes)> changed; //!< By so many bytes
        std::function<void(const Msdu&)> flooded;   //!< A relayed packet for all has left
    };

    /// The limit and the counts must outlive it.
    Outbox(const QueueSize& limit, MccrMac::Stats& stats, Handlers handlers);

    /// Returns whether the packet was queued. It does not tell Handlers::changed of that one.
    bool Enqueue(const QueueKey& key, const std::shared_ptr<Msdu>& msdu, uint32_t mtu);

    /// Moves each packet for which a function names another queue there.
    void Sort(const std::function<QueueKey(Msdu&)>& getKey);

    /// Frees the room of the packets that a frame has finished. They stay until they are settled.
    void FreeRoom(const QueueKey& key, const std::vector<TxQueue::Piece>& pieces);

    /// Whether upper layers should go on handing down packets of up to this size.
    bool WantsMore(uint32_t mtu) const;

    bool IsWaiting() const;

    /// The fraction of the MAC's room that a queue takes.
    double GetFill(const Queue& queue) const;

    std::map<QueueKey, Queue> queues;

    /// Whether the packets for a slow next hop make room for those of a fast one.
    bool pushesOut{false};

  private:
    Queue& GetQueue(const QueueKey& key);
    bool HasRoom(uint32_t bytes) const;

    /// The longest queue, if it keeps the packets of a much faster one from getting in.
    std::optional<QueueKey> FindBlockingQueue() const;

    void NoteDone(const QueueKey& key,
                  const std::shared_ptr<Msdu>& msdu,
                  std::optional<DropReason> reason);

    const QueueSize& m_limit;
    MccrMac::Stats& m_stats;
    Handlers m_handlers;
    uint64_t m_packets{0}; //!< Those of Stats::queued that take room
    uint64_t m_bytes{0};   //!< Likewise
};

} // namespace ns3::mccr

#endif // MCCR_OUTBOX_H
