// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-stock-adapter.h"

#include "../../device/mccr-clock.h"
#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"

#include "ns3/log.h"
#include "ns3/mccr-error.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/spectrum-value.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrStockAdapter");

namespace
{

/// A grant that is being sent.
struct Train
{
    Link hop;
    FrameTrain frames;
    uint16_t level;
    Time guard;
    Load load;
    int64_t start; //!< The tick of its first frame
};

class StockAdapter : public DeviceAdapter, public std::enable_shared_from_this<StockAdapter>
{
  public:
    StockAdapter(StockNetwork network, const AdapterSettings& settings)
        : m_network(std::move(network)),
          m_table(std::make_shared<ExchangeTable>(m_network.format,
                                                  settings.frameErrorRate,
                                                  settings.slot)),
          m_frameErrorRate(settings.frameErrorRate),
          m_hasSlots(settings.slot > 0)
    {
    }

    uint32_t GetCount() const override
    {
        return m_network.radios.size();
    }

    Ptr<Channel> GetChannel() const override
    {
        return m_network.channel;
    }

    CommonRadio GetCommonRadio() const override
    {
        CommonRadio radio;
        radio.bandwidthHz = m_network.widthHz;
        radio.singleReception = true;
        radio.captureWindow = m_network.captureWindow;
        radio.frameErrorRate = m_frameErrorRate;
        return radio;
    }

    FrontEnd GetFrontEnd(uint32_t device) const override
    {
        return m_network.radios[device]->frontEnd;
    }

    const std::vector<double>& GetLevelsDbm(uint32_t device) const override
    {
        return m_network.radios[device]->levelsDbm;
    }

    RateFunction GetRateFunction(double marginDb) const override
    {
        return RateFunction::Table(m_table->GetSteps(marginDb));
    }

    Ptr<SpectrumSignalParameters> CreateSignal(uint32_t device) const override;
    Framing GetFraming(Time longestDelay) const override;
    void RequireSendable(const std::vector<Link>& hops, const Schedule& schedule) const override;
    void Send(Time delay,
              const Link& hop,
              const PlannedGrant& grant,
              Time guard,
              Load load) override;

  private:
    /// Sends one frame of a train, counted from 0, and schedules the next.
    void SendFrame(const std::shared_ptr<Train>& train, uint64_t number);

    StockNetwork m_network;
    std::shared_ptr<const ExchangeTable> m_table;
    double m_frameErrorRate;
    bool m_hasSlots;
    mutable Ptr<const SpectrumModel> m_band; //!< Made on first use
};

Ptr<SpectrumSignalParameters>
StockAdapter::CreateSignal(uint32_t device) const
{
    if (!m_band)
    {
        const double centre = m_network.frequencyHz;
        m_band = Create<SpectrumModel>(
            Bands{{centre - m_network.widthHz / 2, centre, centre + m_network.widthHz / 2}});
    }
    const FrontEnd& radio = m_network.radios[device]->frontEnd;
    auto signal = Create<SpectrumSignalParameters>();
    signal->psd = Create<SpectrumValue>(m_band);
    *signal->psd = FromDb(radio.txPowerDbm - 30) / m_network.widthHz;
    signal->duration = TimeStep(1);
    signal->txPhy = radio.phy;
    signal->txAntenna = radio.antenna;
    return signal;
}

Framing
StockAdapter::GetFraming(Time longestDelay) const
{
    const ExchangeFormat& format = m_table->GetFormat();
    Framing framing;
    framing.framed = true;
    framing.maxFrameBytes = m_table->GetRows().back().payloadBytes;
    // A frame has to get there, and an acknowledgement back.
    const int64_t travel = (format.isAcknowledged ? 2 : 1) * longestDelay.GetTimeStep() + 2;
    framing.guard = format.gap + std::max<int64_t>(0, travel - format.idleGap);
    if (m_hasSlots &&
        static_cast<double>(m_table->GetFrameTicks() + framing.guard) > m_table->GetPeriod() + 1)
    {
        throw Error(
            Join("signals take ",
                 FormatSeconds(longestDelay.GetSeconds()),
                 " to cross this network, which is more than the gaps between its frames "
                 "hold, so the frames would leave their slots; schedule it without a slot"));
    }
    framing.exchanges = m_table;
    return framing;
}

void
StockAdapter::RequireSendable(const std::vector<Link>& hops, const Schedule& schedule) const
{
    std::vector<Timeline::Span> latest(GetCount(), {0, 0, 0});
    for (const auto& span : Timeline(schedule).spans)
    {
        const Transmission& t = schedule[span.transmission];
        const Link& hop = hops[t.link];
        const StockRadio& sender = *m_network.radios[hop.sender];
        RequireMode(t, std::max<std::size_t>(1, sender.levelsDbm.size()), 1);
        if (const char* obstacle = sender.FindObstacle(*m_network.radios[hop.receiver]))
        {
            throw LinkError(t.link, obstacle);
        }
        for (uint32_t device : {hop.sender, hop.receiver})
        {
            if (latest[device].last > span.first)
            {
                throw LinkError(
                    t.link,
                    Join(
                        "at ",
                        t.start,
                        " s needs node ",
                        GetFrontEnd(device).node->GetId(),
                        " while link ",
                        schedule[latest[device].transmission].link,
                        " has it, but these radios cannot send or receive several frames at once"));
            }
            latest[device] = span;
        }
    }
}

void
StockAdapter::Send(Time delay, const Link& hop, const PlannedGrant& grant, Time guard, Load load)
{
    m_network.radios[hop.sender]->Watch();
    m_network.radios[hop.receiver]->Watch();
    const auto train = std::make_shared<Train>(Train{hop,
                                                     grant.train,
                                                     grant.mode.level,
                                                     guard,
                                                     std::move(load),
                                                     GetNow() + delay.GetTimeStep()});
    Simulator::ScheduleWithContext(GetFrontEnd(hop.sender).node->GetId(),
                                   delay,
                                   [self = shared_from_this(), train] {
                                       train->load.Dequeue();
                                       self->SendFrame(train, 0);
                                   });
}

void
StockAdapter::SendFrame(const std::shared_ptr<Train>& train, uint64_t number)
{
    const auto [mcs, payloadBytes, frameTicks, period] = train->frames;
    const double bits = std::min(8.0 * payloadBytes, train->load.GetBitsLeft());
    if (bits == 0)
    {
        return;
    }
    const auto portions = train->load.Take(bits);
    const uint32_t body =
        m_table->GetBody(mcs, static_cast<uint32_t>(std::ceil(bits / 8)), frameTicks);
    const StockFrame frame{Create<Packet>(body - m_table->GetFormat().GetOverhead(body)),
                           body,
                           mcs,
                           train->level};
    NS_LOG_DEBUG("device " << train->hop.sender << " sends " << bits << " bits to device "
                           << train->hop.receiver << " at MCS " << mcs << ", level "
                           << frame.level);
    StockRadio& receiver = *m_network.radios[train->hop.receiver];
    train->load.GetQueues().NoteSent(portions);
    receiver.Await(*frame.payload,
                   [train, portions] { train->load.GetQueues().Forward(portions); });
    m_network.radios[train->hop.sender]->Send(frame, receiver);

    // By then the frame has arrived, and no other has been sent to that receiver.
    Simulator::Schedule(
        TimeStep(frameTicks - 2) + train->guard,
        [self = shared_from_this(), train, portions, number] {
            if (const auto reason = self->m_network.radios[train->hop.receiver]->Settle())
            {
                NS_LOG_INFO("a frame from device " << train->hop.sender << " to device "
                                                   << train->hop.receiver
                                                   << " is lost: " << *reason);
                train->load.GetQueues().NoteLost(portions, *reason);
            }
            if (train->load.GetBitsLeft() > 0)
            {
                const int64_t next = train->start + std::llround(static_cast<double>(number + 1) *
                                                                 train->frames.period);
                Simulator::Schedule(TimeStep(next - GetNow()),
                                    [self, train, number] { self->SendFrame(train, number + 1); });
            }
        });
}

} // namespace

std::shared_ptr<DeviceAdapter>
AdaptStockNetwork(StockNetwork network, const AdapterSettings& settings)
{
    for (const auto& radio : network.radios)
    {
        RequirePosition(radio->frontEnd.mobility, radio->frontEnd.node->GetId());
    }
    return std::make_shared<StockAdapter>(std::move(network), settings);
}

} // namespace ns3::mccr
