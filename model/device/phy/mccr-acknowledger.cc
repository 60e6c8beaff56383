// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-acknowledger.h"

#include "../mccr-clock.h"
#include "mccr-transceiver.h"

namespace ns3::mccr
{

Acknowledger::Acknowledger(Transceiver& radio, std::function<void(const Frame&)> report)
    : m_radio(radio),
      m_report(std::move(report))
{
}

Ptr<AckParameters>
Acknowledger::CreateAnswer(const std::shared_ptr<const Frame>& frame, Time airtime) const
{
    RadioMode loudest = frame->mode;
    loudest.level = 0;
    auto ack = Create<AckParameters>();
    m_radio.FillSignal(*ack, airtime, loudest);
    ack->frame = frame;
    return ack;
}

void
Acknowledger::Await(const std::shared_ptr<const Frame>& frame, Time delay)
{
    m_awaited.insert(frame.get());
    // A tick later, so that whatever ends with the delay has been judged.
    Simulator::Schedule(delay + TimeStep(1), [this, frame] {
        if (!frame->acknowledged && frame->judgedAt >= GetNow())
        {
            Await(frame, TimeStep(frame->judgedAt - GetNow()));
        }
        else if (m_awaited.erase(frame.get()) != 0 && frame->arrival)
        {
            m_report(*frame);
        }
    });
}

void
Acknowledger::StartRx(Ptr<AckParameters> ack)
{
    const int64_t now = GetNow();
    const int64_t ticks = ack->duration.GetTimeStep();
    const int64_t start = GetAir(0).TakeTurn(PeekPointer(ack->txPhy), now, ticks);
    if (m_awaited.count(ack->frame.get()) != 0)
    {
        ack->frame->judgedAt = std::max(ack->frame->judgedAt, start + ticks);
    }
    if (start == now)
    {
        return Hear(ack);
    }
    Simulator::Schedule(TimeStep(start - now), &Acknowledger::Hear, this, ack);
}

void
Acknowledger::Hear(Ptr<AckParameters> ack)
{
    const int64_t now = GetNow();
    const int64_t end = now + ack->duration.GetTimeStep();
    const bool isOwn = m_awaited.count(ack->frame.get()) != 0;
    for (const auto& [channel, power] : m_radio.MeasurePowers(*ack, ack->frame.get()))
    {
        GetAir(channel).AddSignal(power, false, now, end);
        if (isOwn && channel == ack->frame->mode.channel)
        {
            const uint64_t key =
                GetAir(channel).Begin({ack->frame, power, now, end, Role::ADDRESSED, std::nullopt});
            Simulator::Schedule(ack->duration, &Acknowledger::EndRx, this, channel, key);
        }
    }
}

void
Acknowledger::EndRx(uint16_t channel, uint64_t key)
{
    const auto reception = GetAir(channel).End(key);
    const Frame& frame = *reception.frame;
    const bool isClear =
        reception.leastSinr * SINR_SLACK >= FromDb(m_radio.GetSettings().ackSinrDb);
    // The receiver began to answer before it knew whether the frame would survive.
    if (isClear && frame.arrival && m_radio.GetState() != MccrPhy::OFF &&
        m_awaited.erase(&frame) != 0)
    {
        frame.acknowledged = true;
        m_report(frame);
    }
}

Interference&
Acknowledger::GetAir(uint16_t channel)
{
    // Only the lowest SINR counts, so there is nothing to score.
    return m_air.try_emplace(channel, [](const auto&, double, int64_t) { return 0.0; })
        .first->second;
}

} // namespace ns3::mccr
