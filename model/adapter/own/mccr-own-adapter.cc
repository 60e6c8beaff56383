// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-own-adapter.h"

#include "../../device/channel/mccr-band-channel.h"
#include "../../device/frame/mccr-frame-format.h"
#include "../../problem/mccr-text.h"

#include "ns3/simulator.h"

namespace ns3::mccr
{

namespace
{

/// Puts a played backlog into the frames of an MccrMac.
class BacklogSource : public PayloadSource
{
  public:
    BacklogSource(Load load, const Station& receiver)
        : m_load(std::move(load)),
          m_receiver(receiver)
    {
    }

    Mac48Address GetDestination() const override
    {
        return m_receiver.address;
    }

    void Start(const std::function<void()>& send) override
    {
        // After any frame that ends at this very tick, whose bits a relay may send on at once.
        Simulator::ScheduleNow([this, send] {
            m_load.Dequeue();
            send();
        });
    }

    double GetBitsLeft() const override
    {
        return m_load.GetBitsLeft();
    }

    Ptr<Packet> Take(double bits, Frame& frame) override
    {
        const double before = GetBitsLeft();
        frame.portions = m_load.Take(bits);
        if (frame.portions.empty())
        {
            return nullptr;
        }
        frame.etherType = BACKLOG_TYPE;
        return Create<Packet>(static_cast<uint32_t>(std::ceil((before - GetBitsLeft()) / 8)));
    }

    void NoteSent(const std::shared_ptr<const Frame>& frame, Time, Time) override
    {
        m_load.GetQueues().NoteSent(frame->portions);
    }

    void Deliver(const Frame& frame, Station& receiver) override
    {
        if (frame.destination != receiver.address)
        {
            return;
        }
        if (!frame.needsAck)
        {
            m_load.GetQueues().Forward(frame.portions);
        }
        receiver.traces.rx(Unwrap(frame));
    }

    void NoteAckResult(const Frame& frame) override
    {
        if (frame.acknowledged && frame.arrival)
        {
            m_load.GetQueues().Forward(frame.portions, *frame.arrival);
        }
        else
        {
            m_load.GetQueues().NoteLost(frame.portions, Join(DropReason::ACK_LOST));
        }
    }

  private:
    Load m_load;
    const Station& m_receiver;
};

class OwnAdapter : public DeviceAdapter
{
  public:
    /// @param kept empty, or the same as devices
    OwnAdapter(const Devices& devices, std::shared_ptr<const Devices> kept)
        : m_devices(devices),
          m_kept(std::move(kept))
    {
        RequireLive(*devices.front());
        const auto channel = DynamicCast<BandChannel>(devices.front()->GetPhy()->GetChannel());
        if (channel && GetStation(devices.front()).settings.framed)
        {
            channel->EnsureDelay(); // Framed may have been set after the devices were installed.
        }
    }

    uint32_t GetCount() const override
    {
        return m_devices.size();
    }

    Ptr<Channel> GetChannel() const override
    {
        return m_devices.front()->GetPhy()->GetChannel();
    }

    CommonRadio GetCommonRadio() const override
    {
        const RadioSettings& radio = GetRadioSettings(m_devices.front());
        CommonRadio common{radio.bandwidth,
                           radio.channels,
                           radio.HasSingleReception(),
                           GetStation(m_devices.front()).settings.framed};
        if (radio.HasAcks())
        {
            common.ackSinrDb = radio.ackSinrDb;
        }
        return common;
    }

    FrontEnd GetFrontEnd(uint32_t device) const override
    {
        const auto phy = m_devices[device]->GetPhy();
        const RadioSettings& radio = phy->GetTransceiver().GetSettings();
        return {m_devices[device]->GetNode(),
                phy->GetMobility(),
                radio.antenna,
                phy,
                radio.GetPowerDbm(0),
                radio.noiseDbm,
                radio.transmitOnly};
    }

    const std::vector<double>& GetLevelsDbm(uint32_t device) const override
    {
        return GetRadioSettings(m_devices[device]).levelsDbm;
    }

    Ptr<SpectrumSignalParameters> CreateSignal(uint32_t device) const override
    {
        return m_devices[device]->GetPhy()->GetTransceiver().CreateSignal(TimeStep(1), {});
    }

    RateFunction GetRateFunction(double marginDb) const override
    {
        return m_devices.front()->GetPhy()->GetRateFunction(marginDb);
    }

    Framing GetFraming(Time longestDelay) const override
    {
        return GetStation(m_devices.front()).GetFraming(longestDelay);
    }

    void RequireSendable(const std::vector<Link>& hops, const Schedule& schedule) const override
    {
        for (const auto& t : schedule)
        {
            RequireMode(t, m_devices[hops[t.link].sender]);
        }
    }

    void Send(Time delay,
              const Link& hop,
              const PlannedGrant& planned,
              Time guard,
              Load load) override
    {
        Station& receiver = GetStation(m_devices[hop.receiver]);
        m_audiences.resize(GetCount());
        auto& audience = m_audiences[hop.receiver];
        if (!audience)
        {
            audience = MakeAudience(receiver);
        }
        const Grant grant{std::make_shared<BacklogSource>(std::move(load), receiver),
                          audience,
                          planned.airtime,
                          planned.mode,
                          guard};
        receiver.Listen(delay, grant);
        GetStation(m_devices[hop.sender]).Send(delay, grant);
    }

  private:
    const Devices& m_devices;
    std::shared_ptr<const Devices> m_kept;
    std::vector<std::shared_ptr<Audience>> m_audiences; //!< By receiver
};

} // namespace

std::shared_ptr<DeviceAdapter>
AdaptOwnDevices(Devices devices)
{
    RequireAlike(devices);
    const auto kept = std::make_shared<const Devices>(std::move(devices));
    return std::make_shared<OwnAdapter>(*kept, kept);
}

std::shared_ptr<const DeviceAdapter>
ViewOwnDevices(const Devices& devices)
{
    return std::make_shared<OwnAdapter>(devices, nullptr);
}

} // namespace ns3::mccr
