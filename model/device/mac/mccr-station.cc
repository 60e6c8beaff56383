// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-station.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-warning.h"
#include "../frame/mccr-frame-format.h"
#include "../mccr-clock.h"
#include "mccr-classifier.h"

#include "ns3/log.h"
#include "ns3/net-device.h"
#include "ns3/node.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrMac");

/// ns-3's TCP answers at once, or sends in the next tick.
static constexpr int64_t REPLY_TICKS = 1;

Station::Station(const Traces& traces)
    : m_traces(traces),
      m_outbox(settings.maxQueueSize,
               m_stats,
               {[this](const Msdu& msdu) {
                    m_traces.tx(msdu.packet);
                    m_upper.sent(msdu);
                },
                [this](Ptr<const Packet> packet, DropReason reason) { NoteDrop(packet, reason); },
                [this](int32_t bytes) { m_upper.queueChanged(bytes); },
                [this](const Msdu& msdu) { m_cell->NoteFlooded(msdu); }})
{
}

void
Station::Attach(Ptr<MccrPhy> phy, Upper upper)
{
    m_phy = phy;
    m_upper = std::move(upper);
    m_phy->GetTransceiver().Attach(this);
    UpdateSleep();
}

void
Station::Dispose()
{
    m_phy = nullptr;
    m_controller = nullptr;
    m_cell = nullptr;
    m_outbox.queues.clear();
    m_inbox.clear();
}

void
Station::Join(Ptr<Object> controller, Cell& cell, uint32_t number)
{
    NS_ASSERT_MSG(!m_cell, "a device has one controller");
    m_controller = controller;
    m_cell = &cell;
    m_number = number;
    // Set-up is no change of the link, which would empty neighbour caches that were just filled.
    if (GetNow() > 0 && IsUp())
    {
        m_upper.linkChanged();
    }
}

bool
Station::Enqueue(const std::shared_ptr<Msdu>& msdu, uint32_t mtu)
{
    NS_LOG_FUNCTION(this << msdu->packet << msdu->destination << msdu->protocol);
    if (!m_cell && m_stats.offered == 0)
    {
        Simulator::ScheduleNow([this] {
            if (m_phy && !m_cell)
            {
                Warn(mccr::Join(
                    "packets wait on node ",
                    GetNodeId(),
                    " until its device has a controller; see MccrRoundController::Install"));
            }
        });
    }
    msdu->priority =
        settings.priorities ? Classify(*msdu->packet, msdu->protocol) : Priority::BEST_EFFORT;
    return Enqueue(GetKey(*msdu), msdu, mtu);
}

bool
Station::EnqueueRelayed(const Msdu& msdu)
{
    const auto copy = msdu.Renew();
    ++copy->relays;
    return Enqueue(GetKey(*copy), copy, UINT32_MAX);
}

void
Station::DropRelayed(const Msdu& msdu, DropReason reason)
{
    NS_LOG_INFO("dropped relayed packet " << msdu.packet->GetUid() << ": " << reason);
    ++m_stats.offered;
    ++m_stats.dropped[reason];
    m_traces.drop(msdu.packet, reason);
}

void
Station::Reroute()
{
    m_outbox.Sort([this](Msdu& msdu) { return GetKey(msdu); });
}

QueueKey
Station::GetKey(Msdu& msdu) const
{
    const Mac48Address nextHop = m_cell ? m_cell->GetNextHop(m_number, msdu) : msdu.destination;
    return {nextHop,
            nextHop.IsGroup() && msdu.priority == Priority::CONTROL && !msdu.meshHeader,
            msdu.relays > 0};
}

bool
Station::Enqueue(const QueueKey& key, const std::shared_ptr<Msdu>& msdu, uint32_t mtu)
{
    msdu->needsAddresses = msdu->source != address || msdu->destination != key.nextHop;
    if (!m_outbox.Enqueue(key, msdu, mtu))
    {
        return false;
    }
    if (key.nextHop == m_lastHeard && GetNow() <= m_repliesUntil)
    {
        m_outbox.queues.at(key).lastReply = GetNow();
    }
    NS_LOG_DEBUG("queued packet " << msdu->packet->GetUid() << " for " << key.nextHop);
    m_traces.enqueue(msdu->packet);
    if (!key.isRelayed)
    {
        m_upper.queueChanged(static_cast<int32_t>(msdu->packet->GetSize()));
    }
    if (m_cell)
    {
        m_cell->NoteQueued(m_number, key, msdu->priority);
    }
    return true;
}

Framing
Station::GetFraming(Time longestDelay) const
{
    Framing framing;
    framing.framed = settings.framed;
    framing.mixesRates = m_phy->GetTransceiver().MixesRates();
    framing.maxFrameBytes = settings.maxFrameSize;
    // At least a tick, so that a frame's fate is known only after it has been received.
    framing.guard = framing.framed ? std::max<int64_t>(settings.guard.GetTimeStep(), 1) +
                                         longestDelay.GetTimeStep()
                                   : 0;
    return framing;
}

void
Station::Send(Time delay, const Grant& grant)
{
    Simulator::ScheduleWithContext(GetNodeId(),
                                   delay,
                                   [this, left = std::make_shared<Grant>(grant)] {
                                       if (!left->lease || !left->lease->isRevoked)
                                       {
                                           StayAwake(TimeStep(left->airtime.GetTicks()));
                                           left->freight ? Relay(left) : SendFrame(left);
                                       }
                                   });
}

void
Station::Listen(Time delay, const Grant& grant, std::optional<DelayRange> flight)
{
    const DelayRange range = flight.value_or(DelayRange{0, grant.guard.GetTimeStep()});
    const Time duration = TimeStep(grant.airtime.GetTicks() + range.most - range.least);
    const bool isAddressed = grant.audience->Find(this) != nullptr;
    auto listen = [this, duration, isAddressed, channel = grant.mode.channel] {
        StayAwake(duration);
        Tune(channel, duration, isAddressed);
    };
    // The lease counts when the grant starts: frames that have left arrive all the same.
    Simulator::ScheduleWithContext(GetNodeId(), delay, [listen, range, lease = grant.lease] {
        if (lease && lease->isRevoked)
        {
            return;
        }
        if (range.least == 0)
        {
            return listen();
        }
        Simulator::Schedule(TimeStep(range.least), listen);
    });
}

void
Station::Dismiss(int64_t tick)
{
    m_addressedUntil = std::min(m_addressedUntil, tick);
    if (m_awakeUntil > tick)
    {
        m_awakeUntil = tick;
        Simulator::ScheduleWithContext(GetNodeId(),
                                       TimeStep(tick - GetNow()),
                                       &Station::UpdateSleep,
                                       this);
    }
}

void
Station::Relay(const std::shared_ptr<Grant>& grant)
{
    // After any frame that ends at this very tick.
    Simulator::ScheduleNow([this, grant] {
        grant->bits = grant->freight->Load();
        SendFrame(grant);
    });
}

void
Station::SendFrame(const std::shared_ptr<Grant>& grant)
{
    if (!m_phy || grant->audience->isStale || (grant->lease && grant->lease->isRevoked))
    {
        return;
    }
    auto frame = std::make_shared<Frame>();
    frame->source = address;
    // A played schedule's receiver may have got another address since.
    frame->destination =
        grant->tally ? grant->audience->listeners.front().station->address : grant->queue.nextHop;
    frame->sender = this;
    frame->cell = m_cell;
    frame->audience = grant->audience;
    frame->mode = grant->mode;
    frame->tally = grant->tally;
    const double bitsBefore = grant->bits;
    const Time airtime =
        TimeStep(settings.framed ? FillFramed(*grant, frame)
                                 : FillIdeal(*grant, settings.maxFrameSize, *frame));
    if (airtime.IsZero())
    {
        return;
    }
    if (grant->tally)
    {
        ++grant->tally->sentFrames;
    }
    if (grant->freight)
    {
        frame->freight = grant->freight;
        frame->load = grant->freight->Take(bitsBefore - grant->bits, grant->bits == 0);
    }
    if (grant->lease)
    {
        grant->lease->sendingUntil =
            std::max(grant->lease->sendingUntil, GetNow() + airtime.GetTimeStep());
        grant->lease->busyUntil =
            std::max(grant->lease->busyUntil, GetNow() + (airtime + grant->guard).GetTimeStep());
    }
    NS_LOG_DEBUG("sends " << frame->bits << " bits to " << frame->destination << " at "
                          << frame->bits / ToSeconds(airtime.GetTimeStep()) << " bit/s, level "
                          << frame->mode.level << ", channel " << frame->mode.channel);
    m_phy->GetTransceiver().Send(frame, airtime);
    if (grant->airtime.GetTicks() > 0)
    {
        Simulator::Schedule(airtime, [this, grant] { SendFrame(grant); });
    }
}

int64_t
Station::FillFramed(Grant& grant, const std::shared_ptr<Frame>& frame)
{
    const uint32_t room = GetRoom(grant, settings.maxFrameSize);
    if (grant.tally)
    {
        const auto bytes = static_cast<uint32_t>(std::min<double>(room, grant.bits / 8));
        grant.bits -= 8.0 * bytes;
        Wrap(Create<Packet>(bytes), *frame);
        return bytes > 0 ? grant.airtime.TakeBits(frame->bits) : 0;
    }
    const auto queue = m_outbox.queues.find(grant.queue);
    if (queue == m_outbox.queues.end())
    {
        return 0;
    }
    Payload payload;
    const auto pieces = queue->second.packets.Pack(room, payload, *frame);
    if (pieces.empty())
    {
        return 0;
    }
    Wrap(payload.ToPacket(), *frame);
    const int64_t ticks = grant.airtime.TakeBits(frame->bits);
    if (grant.freesRoom)
    {
        Simulator::Schedule(TimeStep(ticks), [this, key = grant.queue, pieces] {
            if (m_phy)
            {
                m_outbox.FreeRoom(key, pieces);
            }
        });
    }
    AwaitFate(frame, grant.queue, pieces, TimeStep(ticks) + grant.guard);
    return ticks;
}

void
Station::AwaitFate(const std::shared_ptr<const Frame>& frame,
                   const QueueKey& key,
                   const std::vector<TxQueue::Piece>& pieces,
                   Time delay)
{
    Simulator::Schedule(delay, [this, frame, key, pieces] {
        if (const int64_t left = frame->judgedAt - GetNow(); left >= 0)
        {
            AwaitFate(frame, key, pieces, TimeStep(left + 1));
        }
        else if (m_phy)
        {
            Settle(*frame, key, pieces);
        }
    });
}

void
Station::Settle(const Frame& frame, const QueueKey& key, const std::vector<TxQueue::Piece>& pieces)
{
    const bool arrived = frame.acknowledged || frame.destination.IsGroup();
    NS_LOG_LOGIC("the frame to " << frame.destination << (arrived ? " arrived" : " was lost"));
    m_stats.lostFrames += arrived ? 0 : 1;
    m_outbox.queues.at(key).packets.Settle(pieces, arrived, settings.maxRetries);
    m_cell->NoteSettled(m_number);
}

void
Station::NoteDrop(Ptr<const Packet> packet, DropReason reason)
{
    NS_LOG_INFO("dropped packet " << packet->GetUid() << ": " << reason);
    m_traces.drop(packet, reason);
}

std::optional<Role>
Station::GetRole(const Frame& frame) const
{
    if (frame.destination.IsGroup())
    {
        return frame.audience->Find(this) ? Role::ADDRESSED : Role::OVERHEARD;
    }
    if (frame.destination == address)
    {
        return Role::ADDRESSED;
    }
    if (m_isPromiscuous || m_isSniffing)
    {
        return m_isPromiscuous ? Role::OVERHEARD : Role::SNIFFED;
    }
    return std::nullopt;
}

bool
Station::IsForeign(const Frame& frame) const
{
    return frame.cell != m_cell || frame.tally;
}

void
Station::Receive(const Frame& frame)
{
    const bool isForMe = frame.destination == address;
    frame.acknowledged |= isForMe;
    if (frame.tally)
    {
        if (isForMe)
        {
            ReceiveBacklog(frame);
        }
        return;
    }
    const auto result = m_inbox[{frame.source, frame.destination}].Unpack(frame, this);
    for (std::size_t i = 0; i < result.abandoned.size() && GetRole(frame) == Role::ADDRESSED; ++i)
    {
        ++m_incomplete;
        m_traces.drop(result.abandoned[i], DropReason::INCOMPLETE);
    }
    for (const auto& msdu : result.whole)
    {
        Accept(*msdu, frame);
    }
}

void
Station::Accept(Msdu& msdu, const Frame& frame)
{
    const bool isForMe = frame.destination == address;
    msdu.hasArrived |= isForMe;
    MeshHeader* header = msdu.meshHeader.get();
    // Its target takes it from the last hop only, so that overhearing changes nothing.
    const bool isTarget = header && header->targetStation == this;
    const bool isNews = !header || ((isForMe || !isTarget) && header->reached.insert(this).second);
    const Ptr<const Packet> packet = msdu.packet->Copy();
    if (isForMe || (isNews && (msdu.destination == address || msdu.destination.IsGroup())))
    {
        NS_LOG_DEBUG("received packet " << packet->GetUid() << " from " << frame.source);
        ++m_stats.received;
        m_traces.rx(packet);
    }
    if (header && frame.cell == m_cell &&
        (frame.destination.IsGroup() ? isNews : isForMe && !isTarget))
    {
        m_cell->Forward(m_number, msdu);
    }
    if (isForMe && msdu.priority != Priority::CONTROL)
    {
        m_lastHeard = frame.source;
        m_repliesUntil = GetNow() + REPLY_TICKS;
    }
    if (isNews)
    {
        m_upper.receive(msdu, packet);
    }
}

void
Station::ReceiveBacklog(const Frame& frame)
{
    const auto payload = Unwrap(frame);
    ++frame.tally->receivedFrames;
    frame.tally->deliveredBits.Add(frame.hasHeader ? 8.0 * payload->GetSize() : frame.bits);
    frame.tally->lastReception = Simulator::Now();
    if (frame.freight)
    {
        frame.freight->GetLedger().Deliver(frame.load);
    }
    m_traces.rx(payload);
}

void
Station::NoteMeasurement(const Frame& frame, const Measurement& measurement)
{
    if (m_cell && !IsForeign(frame))
    {
        m_cell->NoteMeasurement(frame.sender->m_number, m_number, frame, measurement);
    }
}

void
Station::NoteSwitch()
{
    if (m_cell)
    {
        m_cell->NoteSwitch();
    }
    if (m_cell || !settings.framed)
    {
        m_upper.linkChanged();
    }
}

bool
Station::IsUp() const
{
    return m_phy && m_phy->GetState() != MccrPhy::OFF && (m_cell || !settings.framed);
}

void
Station::SetPromiscuous()
{
    m_isPromiscuous = true;
    UpdateSleep();
}

void
Station::Tune(uint16_t channel, Time duration, bool isAddressed)
{
    if (m_phy && (isAddressed || m_addressedUntil <= GetNow()))
    {
        m_phy->GetTransceiver().Tune(channel);
    }
    if (isAddressed)
    {
        m_addressedUntil = std::max(m_addressedUntil, GetNow() + duration.GetTimeStep());
    }
}

void
Station::StayAwake(Time duration)
{
    // Kept even by a radio that never sleeps, since it may be told to before the grant ends.
    m_awakeUntil = std::max(m_awakeUntil, GetNow() + duration.GetTimeStep());
    if (settings.sleep)
    {
        UpdateSleep();
    }
}

void
Station::UpdateSleep()
{
    if (!m_phy)
    {
        return;
    }
    const bool isNeeded = m_awakeUntil > GetNow();
    m_phy->GetTransceiver().SetAsleep(settings.sleep && !m_isPromiscuous && !isNeeded);
    if (settings.sleep && isNeeded && m_alarm != m_awakeUntil)
    {
        m_alarm = m_awakeUntil;
        Simulator::Schedule(TimeStep(m_alarm - GetNow()), &Station::UpdateSleep, this);
    }
}

uint32_t
Station::GetNodeId() const
{
    return m_phy->GetDevice()->GetNode()->GetId();
}

std::shared_ptr<Audience>
MakeAudience(Station& receiver)
{
    return std::make_shared<Audience>(Audience{{{&receiver, 0, {}}}});
}

} // namespace ns3::mccr
