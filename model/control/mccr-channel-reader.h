// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CHANNEL_READER_H
#define MCCR_CHANNEL_READER_H

#include "../adapter/mccr-device-adapter.h"
#include "../device/channel/mccr-channel-notes.h"

#include "ns3/mccr-problem.h"
#include "ns3/spectrum-channel.h"

#include <set>

namespace ns3
{

/// Predicts what the channel will do to a signal, by asking the channel's own models.
class MccrChannelReader
{
  public:
    /**
     * @param planningLoss stands in for the channel's loss models, unless null
     * @param marginDb SINR to hold in reserve
     * @throws mccr::Error if the channel is gone, or of a kind that cannot be read
     */
    MccrChannelReader(std::shared_ptr<const mccr::DeviceAdapter> devices,
                      Ptr<PropagationLossModel> planningLoss,
                      double marginDb);

    const mccr::DeviceAdapter& GetDevices() const
    {
        return *m_devices;
    }

    /**
     * The power that a sender delivers to a receiver now at its highest level, over the noise
     * there.
     * @throws mccr::Error if the loss model has no one answer
     */
    double GetSnr(uint32_t sender, uint32_t receiver) const;

    /// The rate at an SINR, within the margin.
    const mccr::RateFunction& GetRateFunction() const
    {
        return m_rate;
    }

    Time GetDelay(uint32_t sender, uint32_t receiver) const;

    /// From any of the links' senders to any of their receivers.
    Time GetLongestDelay(const std::vector<mccr::Link>& links) const;

    /**
     * Between any two devices, from now until a while ahead if they keep their velocities.
     * @param exactAbove up to this delay, a quick upper bound will do
     */
    Time GetDelayAcross(Time ahead, Time exactAbove) const;

    /// Whether a search for the longest delay has found the delay model to be random.
    bool HasRandomDelay() const
    {
        return m_notes->hasRandomDelay;
    }

    /// What the receivers need besides the SINR, within the margin. The rules refer to this reader.
    mccr::ReceiverRules GetReceiverRules() const;

    /// The problem of these links as things stand now, without the radios' choices.
    mccr::Problem GetProblem(std::vector<mccr::Link> links) const;
    mccr::Problem GetProblem(const mccr::FlowSet& flows, mccr::Routing routing) const;

    /// A problem of these devices with their power levels and channels, and a slot unless it is 0.
    mccr::Problem AddChoices(mccr::Problem problem, double slot = 0) const;

    /// Throws mccr::Error if the loss model is known to be random. It draws no random number.
    void RequireNoFading() const;

  private:
    /// Takes a spectrum channel's own limits, and warns of what cannot be predicted.
    void ReadSpectrumChannel();

    /// Asks the channel's models once.
    double AskSnr(uint32_t sender, uint32_t receiver) const;

    /// The watts that the spectrum loss model leaves of a signal on channel 0.
    double AskSpectrumLoss(Ptr<SpectrumSignalParameters> signal,
                           Ptr<MobilityModel> from,
                           Ptr<MobilityModel> to) const;

    Ptr<PropagationDelayModel> GetDelayModel() const;

    /// Where a receiver sees a sender.
    Ptr<MobilityModel> GetApparentSender(Ptr<MobilityModel> sender,
                                         Ptr<MobilityModel> receiver) const;

    Time GetLongestDelay(const std::set<uint32_t>& senders,
                         const std::set<uint32_t>& receivers) const;

    std::shared_ptr<const mccr::DeviceAdapter> m_devices;
    Ptr<SpectrumChannel> m_channel; //!< Null for a YansWifiChannel
    Ptr<PropagationLossModel> m_channelsLoss;
    Ptr<PropagationLossModel> m_loss;
    Ptr<SpectrumPropagationLossModel> m_spectrumLoss;
    Ptr<PropagationDelayModel> m_yansDelay;
    double m_maxLossDb{INFINITY};
    double m_marginDb;
    Ptr<mccr::ChannelNotes> m_notes;
    bool m_losesNothingInPlace{false};
    bool m_hasFilter{false};
    bool m_isPure{false}; //!< Whether the loss is known to depend on positions alone
    mccr::RateFunction m_rate;
};

} // namespace ns3

#endif // MCCR_CHANNEL_READER_H
