// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-station.h"

#include "../frame/mccr-frame-format.h"
#include "../mccr-clock.h"

#include "ns3/log.h"
#include "ns3/net-device.h"
#include "ns3/node.h"

namespace ns3::mccr
{

Station::Station(const Traces& sources)
    : traces(sources),
      packets(*this)
{
}

void
Station::Attach(Ptr<MccrPhy> phy, Upper device)
{
    m_phy = phy;
    upper = std::move(device);
    m_phy->GetTransceiver().Attach(this);
    UpdateSleep();
}

void
Station::Dispose()
{
    m_phy = nullptr;
    m_controller = nullptr;
    m_cell = nullptr;
    packets.Dispose();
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
        upper.linkChanged();
    }
}

Framing
Station::GetFraming(Time longestDelay) const
{
    Framing framing;
    framing.framed = settings.framed;
    framing.mixesRates = m_phy->GetTransceiver().MixesRates();
    framing.maxFrameBytes = settings.maxFrameSize;
    const int64_t ways = m_phy->GetTransceiver().GetSettings().HasAcks() ? 2 : 1;
    // At least a tick, so that a frame's fate is known only after it has been received.
    framing.guard = framing.framed ? std::max<int64_t>(settings.guard.GetTimeStep(), 1) +
                                         ways * longestDelay.GetTimeStep()
                                   : 0;
    return framing;
}

void
Station::Send(Time delay, const Grant& grant)
{
    const auto left = std::make_shared<Grant>(grant);
    Simulator::ScheduleWithContext(GetNodeId(), delay, [this, left] {
        if (!left->lease || !left->lease->isRevoked)
        {
            StayAwake(TimeStep(left->airtime.GetTicks()));
            left->source->Start([this, left] { SendFrame(left); });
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
Station::SendFrame(const std::shared_ptr<Grant>& grant)
{
    if (!m_phy || grant->audience->isStale || (grant->lease && grant->lease->isRevoked))
    {
        return;
    }
    auto frame = std::make_shared<Frame>();
    frame->source = address;
    frame->destination = grant->source->GetDestination();
    frame->sender = this;
    frame->audience = grant->audience;
    frame->mode = grant->mode;
    frame->needsAck =
        m_phy->GetTransceiver().GetSettings().HasAcks() && !frame->destination.IsGroup();
    frame->payloadSource = grant->source;
    const Time airtime =
        TimeStep(settings.framed ? FillFramed(*grant, settings.maxFrameSize, *frame)
                                 : FillIdeal(*grant, settings.maxFrameSize, *frame));
    if (airtime.IsZero())
    {
        return;
    }
    grant->source->NoteSent(frame, airtime, grant->guard);
    if (grant->lease)
    {
        grant->lease->sendingUntil =
            std::max(grant->lease->sendingUntil, GetNow() + airtime.GetTimeStep());
        grant->lease->busyUntil =
            std::max(grant->lease->busyUntil, GetNow() + (airtime + grant->guard).GetTimeStep());
    }
    NS_LOG_STATIC_TEMPLATE_DEFINE("MccrMac");
    NS_LOG_DEBUG("sends " << frame->bits << " bits to " << frame->destination << " at "
                          << frame->bits / ToSeconds(airtime.GetTimeStep()) << " bit/s, level "
                          << frame->mode.level << ", channel " << frame->mode.channel);
    m_phy->GetTransceiver().Send(frame, airtime, grant->guard);
    if (grant->airtime.GetTicks() > 0)
    {
        Simulator::Schedule(airtime, [this, grant] { SendFrame(grant); });
    }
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
    return !frame.cell || frame.cell != m_cell;
}

void
Station::Receive(const Frame& frame)
{
    if (frame.destination == address)
    {
        frame.arrival = Simulator::Now();
        frame.acknowledged = !frame.needsAck;
    }
    frame.payloadSource->Deliver(frame, *this);
}

void
Station::NoteAckResult(const Frame& frame)
{
    frame.payloadSource->NoteAckResult(frame);
}

void
Station::NoteMeasurement(const Frame& frame, const Measurement& measurement)
{
    if (!IsForeign(frame))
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
        upper.linkChanged();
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
