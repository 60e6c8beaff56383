// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-outbox.h"

#include "../mccr-clock.h"

#include "ns3/assert.h"

namespace ns3::mccr
{

namespace
{

/// A next hop this many times as fast as that of the longest queue loses much by waiting for room.
constexpr double MUCH_FASTER = 2;
/// A queue with no arrival for this many seconds needs no room.
constexpr double IDLE_SECONDS = 1;
/// Beyond this many, a broadcast reaches only the near devices.
constexpr std::size_t MAX_ECHOES = 100;

} // namespace

Outbox::Outbox(const QueueSize& limit, MccrMac::Stats& stats, Handlers handlers)
    : m_limit(limit),
      m_stats(stats),
      m_handlers(std::move(handlers))
{
}

bool
Outbox::Enqueue(const QueueKey& key, const std::shared_ptr<Msdu>& msdu, uint32_t mtu)
{
    const uint32_t size = msdu->packet->GetSize();
    Queue& queue = GetQueue(key);
    queue.lastArrival = GetNow();
    auto hasRoom = [&] { return key.isRelayed || HasRoom(size); };
    while (size <= mtu && !hasRoom())
    {
        const auto blocking = FindBlockingQueue();
        // It displaces no higher priority, nor its own in its own queue.
        const auto levels = static_cast<std::size_t>(msdu->priority) +
                            (blocking && &queues.at(*blocking) != &queue ? 1 : 0);
        if (!blocking || !queues.at(*blocking).packets.DropLast(DropReason::QUEUE_FULL, levels))
        {
            break;
        }
    }
    ++m_stats.offered;
    if (size > mtu || !hasRoom() || !queue.packets.HasRoom())
    {
        const auto reason = size > mtu ? DropReason::TOO_LARGE : DropReason::QUEUE_FULL;
        ++m_stats.dropped[reason];
        m_handlers.dropped(msdu->packet, reason);
        return false;
    }
    queue.packets.Enqueue(msdu);
    ++m_stats.queued;
    m_packets += key.isRelayed ? 0 : 1;
    m_bytes += key.isRelayed ? 0 : size;
    return true;
}

void
Outbox::Sort(const std::function<QueueKey(Msdu&)>& getKey)
{
    std::vector<std::shared_ptr<Msdu>> moved;
    for (auto& [key, queue] : queues)
    {
        const auto taken = queue.packets.Extract([&, own = key](const auto& msdu) {
            const QueueKey wanted = getKey(*msdu);
            return wanted.nextHop != own.nextHop && GetQueue(wanted).packets.HasRoom();
        });
        moved.insert(moved.end(), taken.begin(), taken.end());
    }
    for (const auto& msdu : moved)
    {
        const auto next = msdu->Renew();
        const QueueKey key = getKey(*next);
        next->needsAddresses = msdu->needsAddresses || next->destination != key.nextHop;
        next->takesRoom = msdu->takesRoom;
        GetQueue(key).packets.Enqueue(next);
    }
}

void
Outbox::FreeRoom(const QueueKey& key, const std::vector<TxQueue::Piece>& pieces)
{
    for (const auto& piece : pieces)
    {
        const Msdu* msdu = queues.at(key).packets.FreeRoom(piece);
        if (msdu && !key.isRelayed && !msdu->isEcho)
        {
            const uint32_t size = msdu->packet->GetSize();
            --m_packets;
            m_bytes -= size;
            m_handlers.changed(-static_cast<int32_t>(size));
        }
    }
}

bool
Outbox::WantsMore(uint32_t mtu) const
{
    if (std::any_of(queues.begin(), queues.end(), [](auto& entry) {
            return !entry.second.packets.HasRoom();
        }))
    {
        return false;
    }
    // A queue too small for a whole MTU must still take packets when it is empty.
    return HasRoom(mtu) || m_packets == 0 || FindBlockingQueue();
}

bool
Outbox::IsWaiting() const
{
    return std::any_of(queues.begin(), queues.end(), [](const auto& entry) {
        return entry.second.packets.IsWaiting();
    });
}

double
Outbox::GetFill(const Queue& queue) const
{
    if (queue.isRelayed)
    {
        return 0;
    }
    const bool inPackets = m_limit.GetUnit() == QueueSizeUnit::PACKETS;
    return static_cast<double>(inPackets ? queue.packets.GetSize() : queue.packets.GetBytes()) /
           std::max(1U, m_limit.GetValue());
}

Outbox::Queue&
Outbox::GetQueue(const QueueKey& key)
{
    if (const auto known = queues.find(key); known != queues.end())
    {
        return known->second;
    }
    auto sent = [this](const Msdu& msdu) {
        if (!msdu.isEcho)
        {
            m_handlers.sent(msdu);
        }
    };
    auto done = [this, key](const auto& msdu, auto reason) { NoteDone(key, msdu, reason); };
    return queues
        .emplace(
            key,
            Queue{TxQueue(sent, done), static_cast<uint32_t>(queues.size() + 1), key.isRelayed})
        .first->second;
}

bool
Outbox::HasRoom(uint32_t bytes) const
{
    const bool inPackets = m_limit.GetUnit() == QueueSizeUnit::PACKETS;
    return (inPackets ? m_packets + 1 : m_bytes + bytes) <= m_limit.GetValue();
}

std::optional<QueueKey>
Outbox::FindBlockingQueue() const
{
    if (!pushesOut || queues.size() < 2)
    {
        return std::nullopt;
    }
    const auto longest = std::max_element(queues.begin(), queues.end(), [this](auto& a, auto& b) {
        return GetFill(a.second) < GetFill(b.second);
    });
    const bool blocks = std::any_of(queues.begin(), queues.end(), [&](const auto& entry) {
        const auto& [key, queue] = entry;
        return !key.nextHop.IsGroup() && longest->second.rate > 0 &&
               queue.rate >= MUCH_FASTER * longest->second.rate &&
               ToSeconds(GetNow() - queue.lastArrival) < IDLE_SECONDS;
    });
    return blocks ? std::optional(longest->first) : std::nullopt;
}

void
Outbox::NoteDone(const QueueKey& key,
                 const std::shared_ptr<Msdu>& msdu,
                 std::optional<DropReason> reason)
{
    if (msdu->isEcho)
    {
        return;
    }
    const bool tookRoom = !key.isRelayed && msdu->takesRoom;
    if (!reason && !msdu->meshHeader && (queues.at(key).needsEcho || msdu->wasMissed) &&
        GetQueue({key.nextHop}).packets.GetSize() < MAX_ECHOES)
    {
        msdu->isEcho = true;
        msdu->isSettled = false;
        msdu->takesRoom = true;
        msdu->priority = Priority::BEST_EFFORT;
        GetQueue({key.nextHop}).packets.Enqueue(msdu);
    }
    NS_ASSERT_MSG(m_stats.queued > 0 && (!tookRoom || m_packets > 0),
                  "a packet left its queue twice");
    --m_stats.queued;
    m_packets -= tookRoom ? 1 : 0;
    m_bytes -= tookRoom ? msdu->packet->GetSize() : 0;

    ++(reason ? m_stats.dropped[*reason] : m_stats.sent);
    if (reason)
    {
        m_handlers.dropped(msdu->packet, *reason);
    }
    if (msdu->meshHeader && key.nextHop.IsGroup() && (!reason || key.isRelayed))
    {
        m_handlers.flooded(*msdu);
    }
    if (!key.isRelayed)
    {
        // Even with no room freed, the window of sequence numbers may have opened.
        m_handlers.changed(tookRoom ? -static_cast<int32_t>(msdu->packet->GetSize()) : 0);
    }
}

} // namespace ns3::mccr
