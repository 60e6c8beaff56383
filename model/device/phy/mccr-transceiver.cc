// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-transceiver.h"

#include "../mccr-clock.h"

#include "ns3/log.h"

#include <utility>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrPhy");

namespace
{

const Frame*
GetFrame(Ptr<SpectrumSignalParameters> signal)
{
    const auto* ours = dynamic_cast<const SignalParameters*>(PeekPointer(signal));
    return ours ? ours->frame.get() : nullptr;
}

} // namespace

Transceiver::Transceiver(MccrPhy& phy, const Traces& traces)
    : m_phy(phy),
      m_traces(traces),
      m_acks(*this, [this](const Frame& frame) { ReportAck(frame); })
{
    GetAir(0);
    m_settings.errorModel = CreateObject<MccrShannonErrorModel>();
}

void
Transceiver::Attach(PhyUser* user)
{
    m_user = user;
    m_on = user != nullptr;
}

void
Transceiver::Send(const std::shared_ptr<const Frame>& frame, Time airtime, Time guard)
{
    NS_LOG_FUNCTION(this << frame->destination << frame->bits << airtime);
    NS_ASSERT(airtime.IsStrictlyPositive());
    const int64_t now = GetNow();
    if (!m_on || m_sendingUntil > now)
    {
        return Drop(*frame, m_on ? DropReason::HALF_DUPLEX : DropReason::RADIO_OFF);
    }
    m_sendingUntil = now + airtime.GetTimeStep();
    m_sending = frame;
    m_level = frame->mode.level;
    m_air[m_channel].Spoil(now, DropReason::HALF_DUPLEX);
    Tune(frame->mode.channel);
    m_traces.tx(frame->packet);

    const auto signal = CreateSignal(airtime, frame->mode);
    signal->frame = frame;
    m_phy.GetChannel()->StartTx(signal);
    if (frame->needsAck)
    {
        m_acks.Await(frame, airtime + guard);
    }
    Simulator::Schedule(airtime, &Transceiver::UpdateState, this);
    UpdateState();
}

void
Transceiver::Tune(uint16_t channel)
{
    if (channel == m_channel)
    {
        return;
    }
    NS_LOG_LOGIC("tunes to channel " << channel);
    m_air[m_channel].Spoil(GetNow(), DropReason::WRONG_CHANNEL);
    GetAir(channel);
    m_channel = channel;
    m_lockedUntil = 0;
    UpdateState();
}

void
Transceiver::SetAsleep(bool asleep)
{
    m_asleep = asleep;
    UpdateState();
}

void
Transceiver::SetOn(bool on)
{
    if (std::exchange(m_on, on) == on)
    {
        return;
    }
    NS_LOG_INFO("switched " << (on ? "on" : "off"));
    if (!on)
    {
        m_air[m_channel].Spoil(GetNow(), DropReason::RADIO_OFF);
        if (const auto frame = m_sending.lock(); frame && m_sendingUntil > GetNow())
        {
            frame->isCutShort = true;
        }
    }
    UpdateState();
    if (m_user)
    {
        m_user->NoteSwitch();
    }
}

MccrPhy::State
Transceiver::GetState() const
{
    if (!m_on)
    {
        return MccrPhy::OFF;
    }
    if (m_sendingUntil > GetNow())
    {
        return MccrPhy::TX;
    }
    if (m_air[m_channel].IsReceiving())
    {
        return MccrPhy::RX;
    }
    return m_asleep ? MccrPhy::SLEEP : MccrPhy::IDLE;
}

void
Transceiver::StartRx(Ptr<SpectrumSignalParameters> signal)
{
    if (m_settings.transmitOnly || !m_user)
    {
        return;
    }
    if (const auto ack = DynamicCast<AckParameters>(signal))
    {
        return m_acks.StartRx(ack);
    }
    const Frame* frame = GetFrame(signal);
    const int64_t now = GetNow();
    const int64_t ticks = signal->duration.GetTimeStep();
    // One sender's frames keep their order across channels too.
    const int64_t start = frame ? m_air.front().TakeTurn(frame->sender, now, ticks) : now;
    if (start == now)
    {
        return Hear(signal);
    }
    Simulator::Schedule(TimeStep(start - now), &Transceiver::Hear, this, signal);
    if (!frame->destination.IsGroup() && m_user->GetRole(*frame) == Role::ADDRESSED)
    {
        frame->judgedAt = start + ticks;
    }
}

void
Transceiver::Hear(Ptr<SpectrumSignalParameters> signal)
{
    if (!m_user)
    {
        return;
    }
    const int64_t now = GetNow();
    const int64_t end = now + signal->duration.GetTimeStep();
    const Frame* frame = GetFrame(signal);
    const bool isForeign = !frame || m_user->IsForeign(*frame);
    const auto role = frame ? m_user->GetRole(*frame) : std::nullopt;
    if (role == Role::ADDRESSED && !frame->destination.IsGroup())
    {
        frame->judgedAt = end;
    }
    if (!frame || signal->txPhy->GetRxSpectrumModel() != m_phy.GetRxSpectrumModel())
    {
        for (const auto& [channel, power] : MeasurePowers(*signal, frame))
        {
            GetAir(channel).AddSignal(power, isForeign, now, end);
        }
        return;
    }
    const uint16_t channel = frame->mode.channel;
    const double power = MeasurePower(*signal->psd, channel);
    GetAir(channel).AddSignal(power, isForeign, now, end);
    if (role)
    {
        const auto& shared = StaticCast<SignalParameters>(signal)->frame;
        BeginRx({shared, power, now, end, *role, FindObstacle(*frame), isForeign});
    }
}

void
Transceiver::BeginRx(const Interference::Reception& reception)
{
    const uint16_t channel = reception.frame->mode.channel;
    const Time airtime = TimeStep(reception.end - reception.start);
    const uint64_t key = m_air[channel].Begin(reception);
    Simulator::Schedule(airtime, &Transceiver::EndRx, this, channel, key);
    if (!reception.fate && reception.role == Role::ADDRESSED)
    {
        m_lockedUntil = reception.end;
        if (reception.frame->needsAck)
        {
            m_phy.GetChannel()->StartTx(m_acks.CreateAnswer(reception.frame, airtime));
        }
    }
    UpdateState();
}

std::optional<DropReason>
Transceiver::FindObstacle(const Frame& frame) const
{
    if (!m_on || m_asleep)
    {
        return DropReason::RADIO_OFF;
    }
    if (m_sendingUntil > GetNow())
    {
        return DropReason::HALF_DUPLEX;
    }
    if (frame.mode.channel != m_channel)
    {
        return DropReason::WRONG_CHANNEL;
    }
    if (m_settings.HasSingleReception() && m_lockedUntil > GetNow())
    {
        return DropReason::RECEIVER_BUSY;
    }
    return std::nullopt;
}

Interference&
Transceiver::GetAir(uint16_t channel)
{
    while (m_air.size() <= channel)
    {
        m_air.emplace_back([this](const auto& reception, double sinr, int64_t ticks) {
            return Score(reception, sinr, ticks);
        });
    }
    return m_air[channel];
}

void
Transceiver::EndRx(uint16_t channel, uint64_t key)
{
    auto reception = m_air[channel].End(key);
    const Frame& frame = *reception.frame;
    if (!reception.fate && frame.isCutShort)
    {
        reception.fate = DropReason::RADIO_OFF;
    }
    if (!reception.fate && !GetJudge(reception.role).IsCorrect(reception.score, frame.bits))
    {
        reception.fate = DropReason::LOW_SINR;
    }
    UpdateState();
    if (m_user && reception.role == Role::ADDRESSED)
    {
        Report(reception);
    }
    if (m_user && !reception.fate)
    {
        if (reception.role != Role::SNIFFED)
        {
            m_traces.rx(frame.packet);
        }
        m_user->Receive(frame);
    }
}

void
Transceiver::Report(const Interference::Reception& reception)
{
    const Frame& frame = *reception.frame;
    const double seconds = ToSeconds(reception.end - reception.start);
    const double despread =
        MixesRates() ? std::expm1(M_LN2 * reception.score / seconds / m_settings.bandwidth)
                     : reception.leastSinr * m_settings.spreadingGain;
    const double rate = frame.bits / seconds;
    NS_LOG_DEBUG("frame from " << frame.source << " at " << rate << " bit/s had an SINR of "
                               << ToDb(despread) << " dB");
    if (!m_traces.reception.IsEmpty())
    {
        m_traces.reception(frame.packet,
                           {frame.source,
                            ToDb(despread),
                            rate,
                            TimeStep(reception.end - reception.start),
                            reception.fate,
                            frame.mode.channel});
    }
    if (reception.fate)
    {
        Drop(frame, *reception.fate);
    }
    m_user->NoteMeasurement(frame,
                            {reception.power,
                             despread / m_settings.spreadingGain,
                             reception.mostForeign,
                             rate,
                             reception.fate});
}

MccrErrorModel&
Transceiver::GetJudge(Role role) const
{
    if (role != Role::SNIFFED || MixesRates())
    {
        return *m_settings.errorModel;
    }
    // A user's model may draw random numbers, and a capture must not use them up.
    static const auto threshold = CreateObject<MccrTableErrorModel>();
    return *threshold;
}

double
Transceiver::Score(const Interference::Reception& reception, double sinr, int64_t ticks)
{
    const double capacity = GetDerived().capacity(sinr * SINR_SLACK);
    const double rate = reception.frame->bits / ToSeconds(reception.end - reception.start);
    return GetJudge(reception.role)
        .Evaluate({sinr * m_settings.spreadingGain, capacity, rate, ToSeconds(ticks)});
}

void
Transceiver::ReportAck(const Frame& frame)
{
    if (!m_user)
    {
        return;
    }
    if (!frame.acknowledged)
    {
        Drop(frame, DropReason::ACK_LOST);
    }
    m_user->NoteAckResult(frame);
}

void
Transceiver::Drop(const Frame& frame, DropReason reason)
{
    NS_LOG_INFO("lost a frame from " << frame.source << ": " << reason);
    ++m_drops[reason];
    m_traces.drop(frame.packet, reason);
}

void
Transceiver::UpdateState()
{
    if (GetState() != m_tracedState)
    {
        m_tracedState = GetState();
        m_traces.state(m_tracedState);
    }
}

double
Transceiver::SenseForeignPower(uint16_t channel)
{
    return GetAir(channel).GetForeignPower(GetNow());
}

bool
Transceiver::MixesRates() const
{
    static const TypeId shannon = MccrShannonErrorModel::GetTypeId();
    return m_settings.errorModel->GetInstanceTypeId() == shannon;
}

RadioSettings&
Transceiver::ChangeSettings()
{
    m_derived.reset();
    return m_settings;
}

const Transceiver::Derived&
Transceiver::GetDerived()
{
    const uint64_t revision = m_settings.errorModel->GetRevision();
    if (!m_derived || m_derived->revision != revision)
    {
        m_derived = {FromDb(m_settings.noiseDbm - 30), m_phy.GetRateFunction(), revision};
    }
    return *m_derived;
}

} // namespace ns3::mccr
