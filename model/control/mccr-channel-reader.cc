// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-channel-reader.h"

#include "../device/channel/mccr-band-channel.h"
#include "../device/channel/mccr-channel-access.h"
#include "../device/frame/mccr-frame.h"
#include "../problem/mccr-decibels.h"
#include "../problem/mccr-text.h"
#include "mccr-diameter.h"

#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/node.h"
#include "ns3/pointer.h"

#include <utility>

namespace ns3
{

namespace mccr
{

Ptr<MccrNetDevice>
RequireMccrDevice(Ptr<NetDevice> device, const std::string& what)
{
    auto ours = DynamicCast<MccrNetDevice>(device);
    if (!ours || !ours->GetPhy())
    {
        throw Error(what + " is not an MccrNetDevice that MccrHelper has installed");
    }
    if (!ours->GetNode())
    {
        throw Error(what + " belongs to a simulation that Simulator::Destroy has ended");
    }
    return ours;
}

void
RequireMode(const Transmission& t, const Ptr<MccrNetDevice>& sender)
{
    RequireMode(t, GetRadioSettings(sender).CountLevels(), GetRadioSettings(sender).channels);
}

} // namespace mccr

using mccr::Error;
using mccr::Join;

namespace
{

/// A random delay model is asked this often for its longest delay.
constexpr int DELAY_DRAWS = 32;

constexpr const char* RANDOM_LOSS =
    "the channel's loss model is random, so its gains predict nothing; first set a "
    "planning loss model that gives the mean gains, and a margin";

void
RequireLive(const MccrNetDevice& device)
{
    if (!device.GetNode())
    {
        throw Error("a device belongs to a simulation that Simulator::Destroy has ended; install "
                    "new devices, and give them a new scheduler or controller");
    }
}

Ptr<SpectrumChannel>
GetLiveChannel(const mccr::Devices& devices)
{
    RequireLive(*devices.front());
    return devices.front()->GetPhy()->GetChannel();
}

/// Whether a chain of loss models draws nothing and remembers nothing.
bool
IsPure(Ptr<PropagationLossModel> loss)
{
    static const std::set<TypeId> pure{LogDistancePropagationLossModel::GetTypeId(),
                                       ThreeLogDistancePropagationLossModel::GetTypeId(),
                                       FriisPropagationLossModel::GetTypeId(),
                                       TwoRayGroundPropagationLossModel::GetTypeId(),
                                       MatrixPropagationLossModel::GetTypeId(),
                                       RangePropagationLossModel::GetTypeId()};
    return !loss || (pure.count(loss->GetInstanceTypeId()) != 0 && IsPure(loss->GetNext()));
}

std::vector<double>
GetBackOffs(const mccr::RadioSettings& radio)
{
    std::vector<double> backOffs(radio.CountLevels());
    for (std::size_t level = 1; level < backOffs.size(); ++level)
    {
        backOffs[level] = radio.GetPowerDbm(0) - radio.GetPowerDbm(level);
    }
    return backOffs;
}

} // namespace

MccrChannelReader::MccrChannelReader(const mccr::Devices& devices,
                                     Ptr<PropagationLossModel> planningLoss,
                                     double marginDb)
    : m_devices(devices),
      m_channel(GetLiveChannel(devices)),
      m_loss(planningLoss ? planningLoss : m_channel->GetPropagationLossModel()),
      m_spectrumLoss(planningLoss ? nullptr : m_channel->GetSpectrumPropagationLossModel()),
      m_rate(devices.front()->GetPhy()->GetRateFunction(marginDb))
{
    DoubleValue maxLoss;
    m_channel->GetAttribute("MaxLossDb", maxLoss);
    m_maxLossDb = maxLoss.Get();
    m_notes = mccr::ChannelNotes::Of(m_channel);
    m_losesNothingInPlace = mccr::LosesNothingInPlace(m_channel);
    m_hasFilter = mccr::HasFilter(m_channel);
    m_isPure = !m_spectrumLoss && IsPure(m_loss);
    const auto ours = DynamicCast<mccr::BandChannel>(m_channel);
    const TypeId kind = m_channel->GetInstanceTypeId();
    if (!ours && kind != SingleModelSpectrumChannel::GetTypeId() &&
        kind != MultiModelSpectrumChannel::GetTypeId())
    {
        m_notes->WarnOnce("plans follow the propagation models of the " + kind.GetName() +
                          ", but not what else it may do to signals");
    }
    if (m_channel->GetPhasedArraySpectrumPropagationLossModel())
    {
        throw Error("the channel has a phased-array loss model, which MccrPhy does not support");
    }
    if (ours && mccr::GetStation(devices.front()).settings.framed)
    {
        ours->EnsureDelay(); // Framed may have been set after the devices were installed.
    }
}

void
MccrChannelReader::RequireAlike() const
{
    const mccr::MacSettings& first = mccr::GetStation(m_devices.front()).settings;
    for (const auto& device : m_devices)
    {
        RequireLive(*device);
        const uint32_t nodeId = device->GetNode()->GetId();
        if (!device->GetPhy()->GetMobility())
        {
            throw Error(Join("node ",
                             nodeId,
                             " has no mobility model, so it has no position; install one first"));
        }
        RequireAlike(*device->GetPhy(), *m_devices.front()->GetPhy(), nodeId);
        const mccr::MacSettings& own = mccr::GetStation(device).settings;
        if (own.framed != first.framed || own.maxFrameSize != first.maxFrameSize ||
            (own.framed && own.guard != first.guard))
        {
            throw Error(Join("the MAC of node ",
                             nodeId,
                             " differs from the others in Framed, MaxFrameSize or Guard"));
        }
    }
}

void
MccrChannelReader::RequireAlike(const MccrPhy& phy, const MccrPhy& first, uint32_t nodeId) const
{
    auto require = [nodeId](bool same, const char* what) {
        if (!same)
        {
            throw Error(
                Join("the radio of node ", nodeId, " differs from the others in its ", what));
        }
    };

    const mccr::RadioSettings& own = phy.GetTransceiver().GetSettings();
    const mccr::RadioSettings& model = first.GetTransceiver().GetSettings();
    require(own.bandwidth == model.bandwidth && own.spreadingGain == model.spreadingGain &&
                own.frequency == model.frequency,
            "Bandwidth, SpreadingGain or Frequency");
    require(own.channels == model.channels && own.GetSpacing() == model.GetSpacing(),
            "Channels or ChannelSpacing");
    require(phy.GetChannel() == m_channel, "channel");
    require(own.singleReception == model.singleReception, "SingleReception");
    if (own.errorModel == model.errorModel)
    {
        return;
    }
    const auto rate = phy.GetRateFunction();
    const auto firstRate = first.GetRateFunction();
    const int steps = rate.IsShannon() && firstRate.IsShannon() ? 1 : 1500;
    for (int step = 0; step < steps; ++step)
    {
        const double sinr = mccr::FromDb(step / 10.0 - 60);
        require(rate(sinr) == firstRate(sinr), "rates");
    }
}

double
MccrChannelReader::GetSnr(uint32_t sender, uint32_t receiver) const
{
    double snr = AskSnr(sender, receiver);
    if (m_isPure || std::isnan(snr))
    {
        return snr;
    }
    m_notes->wasRead |= m_loss == m_channel->GetPropagationLossModel();
    // 3GPP shadowing keeps its value for a pair that stands still, but only from the second call.
    for (int tries = 0; tries < 2; ++tries)
    {
        if (const double before = std::exchange(snr, AskSnr(sender, receiver)); snr == before)
        {
            return snr;
        }
    }
    throw Error(RANDOM_LOSS);
}

double
MccrChannelReader::AskSnr(uint32_t sender, uint32_t receiver) const
{
    const auto tx = m_devices[sender]->GetPhy();
    const auto rx = m_devices[receiver]->GetPhy();
    const mccr::RadioSettings& sending = tx->GetTransceiver().GetSettings();
    const mccr::RadioSettings& hearing = rx->GetTransceiver().GetSettings();
    if (m_devices[sender]->GetNode() == m_devices[receiver]->GetNode())
    {
        m_notes->WarnOnce("ns-3 carries no signal between the radios of one node, so one can "
                          "receive while another sends on the same band");
        return 0;
    }
    if (hearing.transmitOnly)
    {
        return 0;
    }
    const auto signal = m_hasFilter || m_spectrumLoss
                            ? tx->GetTransceiver().CreateSignal(TimeStep(1), {})
                            : nullptr;
    if (m_hasFilter && mccr::IsFilteredOut(m_channel, signal, rx))
    {
        return 0;
    }
    const auto to = rx->GetMobility();
    const auto from = mccr::GetApparentSender(m_channel, tx->GetMobility(), to);
    double gainDb = 0;
    if (sending.antenna)
    {
        gainDb += sending.antenna->GetGainDb(Angles(to->GetPosition(), from->GetPosition()));
    }
    if (hearing.antenna)
    {
        gainDb += hearing.antenna->GetGainDb(Angles(from->GetPosition(), to->GetPosition()));
    }
    if (m_loss && m_losesNothingInPlace && from->GetDistanceFrom(to) == 0)
    {
        m_notes->WarnOnce("this release's MultiModelSpectrumChannel skips the loss model between "
                          "nodes at one position; set them apart");
    }
    else if (m_loss)
    {
        gainDb += m_loss->CalcRxPower(0, from, to);
    }
    if (-gainDb > m_maxLossDb)
    {
        return 0;
    }
    if (!m_spectrumLoss)
    {
        return mccr::FromDb(sending.GetPowerDbm(0) + gainDb - hearing.noiseDbm);
    }
    mccr::SetApparentSender(*signal, from);
    *signal->psd *= mccr::FromDb(gainDb);
    return AskSpectrumLoss(signal, from, to) / mccr::FromDb(hearing.noiseDbm - 30);
}

double
MccrChannelReader::AskSpectrumLoss(Ptr<SpectrumSignalParameters> signal,
                                   Ptr<MobilityModel> from,
                                   Ptr<MobilityModel> to) const
{
    // On all channels at once, so that one call shows whether they differ.
    *signal->psd = (*signal->psd)[0];
    const auto psd = m_spectrumLoss->CalcRxPowerSpectralDensity(signal, from, to);
    const auto [least, most] = std::minmax_element(psd->ConstValuesBegin(), psd->ConstValuesEnd());
    if (*most > *least * (1 + 1e-10))
    {
        m_notes->WarnOnce(
            "the spectrum loss model gives the channels different gains, and plans "
            "take those of channel 0 for all; set a margin that covers the difference");
    }
    const BandInfo& band = *psd->ConstBandsBegin();
    return *psd->ConstValuesBegin() * (band.fh - band.fl);
}

Time
MccrChannelReader::GetDelay(uint32_t sender, uint32_t receiver) const
{
    const auto model = mccr::GetDelayModel(m_channel);
    const auto to = m_devices[receiver]->GetPhy()->GetMobility();
    const auto from = m_devices[sender]->GetPhy()->GetMobility();
    return model ? model->GetDelay(mccr::GetApparentSender(m_channel, from, to), to) : Time(0);
}

Time
MccrChannelReader::GetLongestDelay(const std::vector<mccr::Link>& links) const
{
    std::set<uint32_t> senders;
    std::set<uint32_t> receivers;
    for (const auto& link : links)
    {
        senders.insert(link.sender);
        receivers.insert(link.receiver);
    }
    return GetLongestDelay(senders, receivers);
}

Time
MccrChannelReader::GetLongestDelay(const std::set<uint32_t>& senders,
                                   const std::set<uint32_t>& receivers) const
{
    Time longest;
    if (!mccr::GetDelayModel(m_channel))
    {
        return longest;
    }
    for (auto sender : senders)
    {
        for (auto receiver : receivers)
        {
            longest = sender == receiver ? longest : std::max(longest, GetDelay(sender, receiver));
        }
    }
    const uint32_t sender = *senders.begin();
    const uint32_t receiver = *receivers.rbegin();
    if (const Time first = GetDelay(sender, receiver); GetDelay(sender, receiver) != first)
    {
        m_notes->hasRandomDelay = true;
        m_notes->WarnOnce("the channel's delay model is random, so frames can miss their grants; "
                          "set the MAC's Guard to the longest delay");
        for (int draw = 0; draw < DELAY_DRAWS; ++draw)
        {
            longest = std::max(longest, GetDelay(sender, receiver));
        }
    }
    return longest;
}

Time
MccrChannelReader::GetDelayAcross(Time ahead, Time exactAbove) const
{
    const auto model = mccr::GetDelayModel(m_channel);
    if (!model)
    {
        return Time(0);
    }
    const auto light = DynamicCast<ConstantSpeedPropagationDelayModel>(model);
    if (!light)
    {
        std::set<uint32_t> all;
        for (uint32_t i = 0; i < m_devices.size(); ++i)
        {
            all.insert(i);
        }
        return GetLongestDelay(all, all);
    }
    const double exactAboveMetres = exactAbove.GetSeconds() * light->GetSpeed();
    return Seconds(mccr::GetDistanceAcross(m_devices, ahead, exactAboveMetres) / light->GetSpeed());
}

mccr::Problem
MccrChannelReader::GetProblem(std::vector<mccr::Link> links) const
{
    auto snr = [this](uint32_t sender, uint32_t receiver) { return GetSnr(sender, receiver); };
    return {std::move(links),
            snr,
            m_rate,
            m_devices.front()->GetPhy()->GetTransceiver().GetSettings().singleReception};
}

mccr::Problem
MccrChannelReader::GetProblem(const mccr::FlowSet& flows, mccr::Routing routing) const
{
    auto snr = [this](uint32_t sender, uint32_t receiver) { return GetSnr(sender, receiver); };
    return {flows,
            routing,
            snr,
            m_rate,
            m_devices.front()->GetPhy()->GetTransceiver().GetSettings().singleReception};
}

mccr::Problem
MccrChannelReader::AddChoices(mccr::Problem problem, double slot) const
{
    const auto& links = problem.GetLinks();
    const auto& usual = mccr::GetRadioSettings(m_devices[links.empty() ? 0 : links.front().sender]);
    mccr::RadioChoices choices;
    choices.backOffsDb = GetBackOffs(usual);
    choices.channels = usual.channels;
    choices.slot = slot;
    // With flows, any device may come to send.
    const bool isRouted = problem.GetRoutedFlows() != nullptr;
    for (uint32_t i = 0; i < (isRouted ? m_devices.size() : links.size()); ++i)
    {
        const uint32_t sender = isRouted ? i : links[i].sender;
        if (const auto& own = mccr::GetRadioSettings(m_devices[sender]);
            own.levelsDbm != usual.levelsDbm && GetBackOffs(own) != choices.backOffsDb)
        {
            choices.backOffsDbByNode[sender] = GetBackOffs(own);
        }
    }
    if (usual.CountLevels() > 1 || !choices.backOffsDbByNode.empty() || usual.channels > 1 ||
        slot > 0)
    {
        return problem.With(choices);
    }
    return problem;
}

void
MccrChannelReader::RequireNoFading() const
{
    for (auto loss = m_loss; loss; loss = loss->GetNext())
    {
        PointerValue variable;
        const bool isRandom = DynamicCast<RandomPropagationLossModel>(loss) &&
                              loss->GetAttributeFailSafe("Variable", variable) &&
                              !variable.Get<ConstantRandomVariable>();
        if (isRandom || DynamicCast<NakagamiPropagationLossModel>(loss))
        {
            throw Error(RANDOM_LOSS);
        }
    }
}

} // namespace ns3
