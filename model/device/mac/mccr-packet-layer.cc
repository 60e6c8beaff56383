// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-packet-layer.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-warning.h"
#include "../frame/mccr-frame-format.h"
#include "../mccr-clock.h"
#include "mccr-classifier.h"
#include "mccr-station.h"

#include "ns3/log.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrMac");

/// ns-3's TCP answers at once, or sends in the next tick.
static constexpr int64_t REPLY_TICKS = 1;

class PacketLayer::Source : public PayloadSource
{
  public:
    Source(PacketLayer& layer, const QueueKey& key, const Service& service)
        : m_layer(layer),
          m_key(key),
          m_service(service)
    {
    }

    Mac48Address GetDestination() const override
    {
        return m_key.nextHop;
    }

    void Start(const std::function<void()>& send) override
    {
        send();
    }

    double GetBitsLeft() const override
    {
        return 0; // Packets need headers, so the ideal MAC sends none.
    }

    Ptr<Packet> Take(double bits, Frame& frame) override
    {
        TxQueue* queue = ChooseQueue();
        const auto room = static_cast<uint32_t>(bits / 8);
        if (!queue || (m_service.isCell && (!m_pieces.empty() || queue->GetNextSize() > room)))
        {
            return nullptr;
        }
        Payload payload;
        m_pieces = queue->Pack(m_service.isCell ? queue->GetNextSize() : room, payload, frame);
        frame.etherType = FRAGMENTS_TYPE;
        frame.cell = m_layer.m_station.GetCell();
        return m_pieces.empty() ? nullptr : payload.ToPacket();
    }

    void NoteSent(const std::shared_ptr<const Frame>& frame, Time airtime, Time guard) override
    {
        if (m_service.freesRoom)
        {
            Simulator::Schedule(airtime, [layer = &m_layer, key = m_key, pieces = m_pieces] {
                if (layer->m_station.GetPhy())
                {
                    layer->m_outbox.FreeRoom(key, pieces);
                }
            });
        }
        m_layer.AwaitFate(frame, m_key, m_pieces, airtime + guard);
    }

    void Deliver(const Frame& frame, Station& receiver) override
    {
        receiver.packets.Receive(frame);
    }

    void NoteAckResult(const Frame& /* frame */) override
    {
        // Settle reads it from the frame, at the end of the guard.
    }

  private:
    /// Null if no packet waits there.
    TxQueue* FindWaiting(const QueueKey& key) const
    {
        const auto queue = m_layer.m_outbox.queues.find(key);
        const bool isWaiting =
            queue != m_layer.m_outbox.queues.end() && queue->second.packets.IsWaiting();
        return isWaiting ? &queue->second.packets : nullptr;
    }

    /// The queue of the next frame, which m_key then names; null if no packet waits.
    TxQueue* ChooseQueue()
    {
        if (m_service.takesRelayed)
        {
            const TxQueue* own = FindWaiting({m_key.nextHop, false, false});
            const TxQueue* relayed = FindWaiting({m_key.nextHop, false, true});
            m_key.isRelayed =
                relayed && (!own || relayed->GetNextPriority() >= own->GetNextPriority());
        }
        return FindWaiting(m_key);
    }

    PacketLayer& m_layer;
    QueueKey m_key;
    Service m_service;
    std::vector<TxQueue::Piece> m_pieces; //!< Of the payload last taken
};

PacketLayer::PacketLayer(Station& station)
    : m_station(station),
      m_outbox(station.settings.maxQueueSize,
               m_stats,
               {[this](const Msdu& msdu) {
                    m_station.traces.tx(msdu.packet);
                    m_station.upper.sent(msdu);
                },
                [this](Ptr<const Packet> packet, DropReason reason) { NoteDrop(packet, reason); },
                [this](int32_t bytes) { m_station.upper.queueChanged(bytes); },
                [this](const Msdu& msdu) { m_station.GetCell()->NoteFlooded(msdu); }})
{
}

void
PacketLayer::Dispose()
{
    m_outbox.queues.clear();
    m_inbox.clear();
}

bool
PacketLayer::Send(const std::shared_ptr<Msdu>& msdu, uint32_t mtu)
{
    NS_LOG_FUNCTION(this << msdu->packet << msdu->destination << msdu->protocol);
    if (!m_station.GetCell() && m_stats.offered == 0)
    {
        Simulator::ScheduleNow([this] {
            if (m_station.GetPhy() && !m_station.GetCell())
            {
                Warn(Join("packets wait on node ",
                          m_station.GetNodeId(),
                          " until its device has a controller; see MccrRoundController::Install"));
            }
        });
    }
    msdu->priority = m_station.settings.priorities ? Classify(*msdu->packet, msdu->protocol)
                                                   : Priority::BEST_EFFORT;
    return Enqueue(msdu, mtu);
}

void
PacketLayer::DropRelayed(const Msdu& msdu, DropReason reason)
{
    NS_LOG_INFO("dropped relayed packet " << msdu.packet->GetUid() << ": " << reason);
    ++m_stats.offered;
    ++m_stats.dropped[reason];
    m_station.traces.drop(msdu.packet, reason);
}

void
PacketLayer::Reroute()
{
    m_outbox.Sort([this](Msdu& msdu) { return GetKey(msdu); });
}

QueueKey
PacketLayer::GetKey(Msdu& msdu) const
{
    const Mac48Address nextHop = m_station.GetCell()
                                     ? m_station.GetCell()->GetNextHop(m_station.GetNumber(), msdu)
                                     : msdu.destination;
    return {nextHop,
            nextHop.IsGroup() && msdu.priority == Priority::CONTROL && !msdu.meshHeader,
            msdu.relays > 0};
}

bool
PacketLayer::Enqueue(const std::shared_ptr<Msdu>& msdu, uint32_t mtu)
{
    const QueueKey key = GetKey(*msdu);
    msdu->needsAddresses = msdu->source != m_station.address || msdu->destination != key.nextHop;
    if (!m_outbox.Enqueue(key, msdu, mtu))
    {
        return false;
    }
    if (key.nextHop == m_lastHeard && GetNow() <= m_repliesUntil)
    {
        m_outbox.queues.at(key).lastReply = GetNow();
    }
    NS_LOG_DEBUG("queued packet " << msdu->packet->GetUid() << " for " << key.nextHop);
    m_station.traces.enqueue(msdu->packet);
    if (!key.isRelayed)
    {
        m_station.upper.queueChanged(static_cast<int32_t>(msdu->packet->GetSize()));
    }
    if (m_station.GetCell())
    {
        m_station.GetCell()->NoteQueued(m_station.GetNumber(), key, msdu->priority);
    }
    return true;
}

std::shared_ptr<PayloadSource>
PacketLayer::MakeSource(const QueueKey& key, const Service& service)
{
    return std::make_shared<Source>(*this, key, service);
}

void
PacketLayer::AwaitFate(const std::shared_ptr<const Frame>& frame,
                       const QueueKey& key,
                       const std::vector<TxQueue::Piece>& pieces,
                       Time delay)
{
    Simulator::Schedule(delay, [this, frame, key, pieces] {
        if (const int64_t left = frame->judgedAt - GetNow(); left >= 0)
        {
            AwaitFate(frame, key, pieces, TimeStep(left + 1));
        }
        else if (m_station.GetPhy())
        {
            Settle(*frame, key, pieces);
        }
    });
}

void
PacketLayer::Settle(const Frame& frame,
                    const QueueKey& key,
                    const std::vector<TxQueue::Piece>& pieces)
{
    const bool arrived = frame.acknowledged || frame.destination.IsGroup();
    NS_LOG_LOGIC("the frame to " << frame.destination << (arrived ? " arrived" : " was lost"));
    m_stats.lostFrames += arrived ? 0 : 1;
    m_outbox.queues.at(key).packets.Settle(pieces,
                                           arrived,
                                           frame.needsAck,
                                           m_station.settings.maxRetries);
    m_station.GetCell()->NoteSettled(m_station.GetNumber());
}

void
PacketLayer::NoteDrop(Ptr<const Packet> packet, DropReason reason)
{
    NS_LOG_INFO("dropped packet " << packet->GetUid() << ": " << reason);
    m_station.traces.drop(packet, reason);
}

void
PacketLayer::Receive(const Frame& frame)
{
    const auto result = m_inbox[{frame.source, frame.destination}].Unpack(frame, &m_station);
    for (std::size_t i = 0;
         i < result.abandoned.size() && m_station.GetRole(frame) == Role::ADDRESSED;
         ++i)
    {
        ++m_incomplete;
        m_station.traces.drop(result.abandoned[i], DropReason::INCOMPLETE);
    }
    for (const auto& msdu : result.whole)
    {
        Accept(*msdu, frame);
    }
}

void
PacketLayer::Accept(Msdu& msdu, const Frame& frame)
{
    const bool isForMe = frame.destination == m_station.address;
    msdu.hasArrived |= isForMe;
    MeshHeader* header = msdu.meshHeader.get();
    // Its target takes it from the last hop only, so that overhearing changes nothing.
    const bool isTarget = header && header->targetStation == &m_station;
    const bool isNews =
        !header || ((isForMe || !isTarget) && header->reached.insert(&m_station).second);
    const Ptr<const Packet> packet = msdu.packet->Copy();
    if (isForMe ||
        (isNews && (msdu.destination == m_station.address || msdu.destination.IsGroup())))
    {
        NS_LOG_DEBUG("received packet " << packet->GetUid() << " from " << frame.source);
        ++m_stats.received;
        m_station.traces.rx(packet);
    }
    if (header && frame.cell == m_station.GetCell() &&
        (isForMe || (frame.destination.IsGroup() && isNews)))
    {
        m_station.GetCell()->Forward(m_station.GetNumber(), msdu);
    }
    if (isForMe && msdu.priority != Priority::CONTROL)
    {
        m_lastHeard = frame.source;
        m_repliesUntil = GetNow() + REPLY_TICKS;
    }
    if (isNews)
    {
        m_station.upper.receive(msdu, packet);
    }
}

} // namespace ns3::mccr
