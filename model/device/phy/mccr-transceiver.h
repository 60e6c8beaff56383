// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TRANSCEIVER_H
#define MCCR_TRANSCEIVER_H

#include "../../problem/mccr-decibels.h"
#include "mccr-acknowledger.h"

#include "ns3/mccr-phy.h"

namespace ns3::mccr
{

/// A SINR planned to lie on a threshold must not miss it by rounding.
constexpr double SINR_SLACK = 1 + 2e-10;

/// The value of the attribute AckSinr at which there are no acknowledgements.
constexpr double NO_ACKS_DB = -1000;

/// The attributes of an MccrPhy.
struct RadioSettings
{
    std::size_t CountLevels() const
    {
        return std::max<std::size_t>(1, levelsDbm.size());
    }

    /// A level that has been taken away since a grant named it becomes the lowest.
    double GetPowerDbm(std::size_t level) const
    {
        return levelsDbm.empty() ? txPowerDbm : levelsDbm[std::min(level, levelsDbm.size() - 1)];
    }

    /// A level's power over that of the highest.
    double GetPowerFraction(std::size_t level) const
    {
        return level == 0 ? 1 : FromDb(GetPowerDbm(level) - GetPowerDbm(0));
    }

    /// The Hz that a signal occupies.
    double GetWidth() const
    {
        return bandwidth * spreadingGain;
    }

    double GetSpacing() const
    {
        return channels > 1 && channelSpacing > 0 ? channelSpacing : GetWidth();
    }

    bool HasAcks() const
    {
        return ackSinrDb > NO_ACKS_DB;
    }

    /// A radio can answer only one sender at a time.
    bool HasSingleReception() const
    {
        return singleReception || HasAcks();
    }

    double txPowerDbm{0};
    std::vector<double> levelsDbm; //!< Highest first; empty for txPowerDbm alone
    double noiseDbm{0};
    double bandwidth{0};
    double spreadingGain{1};
    double frequency{0};
    uint32_t channels{1};
    double channelSpacing{0};
    bool singleReception{false};
    double ackSinrDb{NO_ACKS_DB};
    bool transmitOnly{false};
    Ptr<AntennaModel> antenna;
    Ptr<MccrErrorModel> errorModel;
};

/// What a radio measured of a frame. Powers are over the noise, and the SINR is before despreading.
struct Measurement
{
    double signal;
    double sinr;
    double foreign; //!< The peak power from outside the cell
    double rate;
    std::optional<DropReason> loss;
};

/// All that a PHY knows of its MAC.
class PhyUser
{
  public:
    virtual ~PhyUser() = default;

    /// Nothing if the frame is only interference.
    virtual std::optional<Role> GetRole(const Frame& frame) const = 0;

    /// Whether a frame comes from outside the MAC's cell.
    virtual bool IsForeign(const Frame& frame) const = 0;

    /// A frame has arrived whole.
    virtual void Receive(const Frame& frame) = 0;

    /// A frame that was meant for this radio has ended, whole or not.
    virtual void NoteMeasurement(const Frame& frame, const Measurement& measurement) = 0;

    /// A frame of this radio has arrived, and is now acknowledged or given up.
    virtual void NoteAckResult(const Frame& frame) = 0;

    /// The radio was switched on or off.
    virtual void NoteSwitch() = 0;
};

/// The working part of an MccrPhy, and all that a MAC or a planner knows of it.
class Transceiver
{
  public:
    /// The trace sources of the MccrPhy.
    struct Traces
    {
        TracedCallback<Ptr<const Packet>>& tx;
        TracedCallback<Ptr<const Packet>>& rx;
        TracedCallback<Ptr<const Packet>, DropReason>& drop;
        TracedCallback<Ptr<const Packet>, const Reception&>& reception;
        TracedCallback<MccrPhy::State>& state;
    };

    Transceiver(MccrPhy& phy, const Traces& traces);

    /// @param user the MAC, or null to stop for good
    void Attach(PhyUser* user);

    /// Sends a frame in its mode, and stays on its channel.
    /// @param guard how long after its end an acknowledgement may still come
    void Send(const std::shared_ptr<const Frame>& frame, Time airtime, Time guard);

    /// Takes no time. Frames that are arriving on the channel that it leaves are lost.
    void Tune(uint16_t channel);

    /// Of the last frame that it sent.
    uint16_t GetLevel() const
    {
        return m_level;
    }

    /// Frames that start while it is asleep are missed.
    void SetAsleep(bool asleep);

    void SetOn(bool on);

    MccrPhy::State GetState() const;

    /// Takes a signal from the channel.
    void StartRx(Ptr<SpectrumSignalParameters> signal);

    /// A signal of this radio, with no frame in it.
    Ptr<SignalParameters> CreateSignal(Time airtime, RadioMode mode) const;

    /// Makes any kind of signal one of this radio.
    void FillSignal(SpectrumSignalParameters& signal, Time airtime, RadioMode mode) const;

    Ptr<SpectrumValue> CreatePsd(RadioMode mode) const;

    /// A signal's power over the noise, on each channel that it touches.
    /// @param frame the one that it carries or answers, if any
    std::vector<std::pair<uint16_t, double>> MeasurePowers(const SpectrumSignalParameters& signal,
                                                           const Frame* frame);

    /// The power from outside the cell on a channel now, over the noise.
    double SenseForeignPower(uint16_t channel);

    /// Whether only the sum over a frame counts, as for Shannon's capacity.
    bool MixesRates() const;

    const std::map<DropReason, uint64_t>& GetDrops() const
    {
        return m_drops;
    }

    const RadioSettings& GetSettings() const
    {
        return m_settings;
    }

    /// For the attributes. It forgets what it has worked out from them.
    RadioSettings& ChangeSettings();

  private:
    /// Worked out from the settings on first use.
    struct Derived
    {
        double noiseW;
        RateFunction capacity;
        uint64_t revision; //!< Of the error model
    };

    const Derived& GetDerived();
    void Hear(Ptr<SpectrumSignalParameters> signal);

    /// The power of a signal on a channel, over the noise.
    double MeasurePower(const SpectrumValue& psd, uint16_t channel);

    /// Why a frame that begins now cannot be received, if it cannot.
    std::optional<DropReason> FindObstacle(const Frame& frame) const;

    void BeginRx(const Interference::Reception& reception);
    void EndRx(uint16_t channel, uint64_t key);
    Interference& GetAir(uint16_t channel);
    void Report(const Interference::Reception& reception);
    MccrErrorModel& GetJudge(Role role) const;
    double Score(const Interference::Reception& reception, double sinr, int64_t ticks);
    void ReportAck(const Frame& frame);
    void Drop(const Frame& frame, DropReason reason);
    void UpdateState();

    MccrPhy& m_phy;
    Traces m_traces;
    RadioSettings m_settings;
    std::optional<Derived> m_derived;
    PhyUser* m_user{nullptr};
    std::vector<Interference> m_air; //!< By channel, up to the highest that has been in use
    uint16_t m_channel{0};           //!< That it is tuned to
    uint16_t m_level{0};
    Acknowledger m_acks;
    std::weak_ptr<const Frame> m_sending; //!< The last frame sent
    int64_t m_sendingUntil{0};
    int64_t m_lockedUntil{0}; //!< For single reception
    bool m_asleep{false};
    bool m_on{true};
    MccrPhy::State m_tracedState{MccrPhy::IDLE};
    std::map<DropReason, uint64_t> m_drops;
};

} // namespace ns3::mccr

#endif // MCCR_TRANSCEIVER_H
