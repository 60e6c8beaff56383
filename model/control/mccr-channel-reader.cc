// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-channel-reader.h"

#include "../device/channel/mccr-band-channel.h"
#include "../device/channel/mccr-channel-access.h"
#include "../device/mccr-clock.h"
#include "../problem/mccr-decibels.h"
#include "mccr-diameter.h"

#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/node.h"
#include "ns3/pointer.h"

#include <utility>

namespace ns3
{

using mccr::Error;

namespace
{

/// A random delay model is asked this often for its longest delay.
constexpr int DELAY_DRAWS = 32;

constexpr const char* RANDOM_LOSS =
    "the channel's loss model is random, so its gains predict nothing; first set a "
    "planning loss model that gives the mean gains, and a margin";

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

/// A model of a YansWifiChannel, through its attribute, since the wifi module is optional.
template <typename Model>
Ptr<Model>
GetYansModel(const mccr::DeviceAdapter& devices, const char* attribute)
{
    PointerValue model;
    if (!devices.GetChannel()->GetAttributeFailSafe(attribute, model) || !model.Get<Model>())
    {
        throw Error(std::string("the devices' channel has no ") + attribute + "; set one");
    }
    return model.Get<Model>();
}

std::vector<double>
GetBackOffs(const std::vector<double>& levelsDbm)
{
    std::vector<double> backOffs{0};
    for (std::size_t level = 1; level < levelsDbm.size(); ++level)
    {
        backOffs.push_back(levelsDbm.front() - levelsDbm[level]);
    }
    return backOffs;
}

} // namespace

MccrChannelReader::MccrChannelReader(std::shared_ptr<const mccr::DeviceAdapter> devices,
                                     Ptr<PropagationLossModel> planningLoss,
                                     double marginDb)
    : m_devices(std::move(devices)),
      m_channel(DynamicCast<SpectrumChannel>(m_devices->GetChannel())),
      m_channelsLoss(m_channel
                         ? m_channel->GetPropagationLossModel()
                         : GetYansModel<PropagationLossModel>(*m_devices, "PropagationLossModel")),
      m_loss(planningLoss ? planningLoss : m_channelsLoss),
      m_spectrumLoss(planningLoss || !m_channel ? nullptr
                                                : m_channel->GetSpectrumPropagationLossModel()),
      m_marginDb(marginDb),
      m_notes(mccr::ChannelNotes::Of(m_devices->GetChannel())),
      m_isPure(!m_spectrumLoss && IsPure(m_loss)),
      m_rate(m_devices->GetRateFunction(marginDb))
{
    if (m_channel)
    {
        ReadSpectrumChannel();
    }
    else
    {
        m_yansDelay = GetYansModel<PropagationDelayModel>(*m_devices, "PropagationDelayModel");
    }
}

void
MccrChannelReader::ReadSpectrumChannel()
{
    DoubleValue maxLoss;
    m_channel->GetAttribute("MaxLossDb", maxLoss);
    m_maxLossDb = maxLoss.Get();

    m_losesNothingInPlace = mccr::LosesNothingInPlace(m_channel);
    m_hasFilter = mccr::HasFilter(m_channel);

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
        throw Error(
            "the channel has a phased-array loss model, which the scheduler does not support");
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
    m_notes->wasRead |= m_loss == m_channelsLoss;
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
    const mccr::FrontEnd sending = m_devices->GetFrontEnd(sender);
    const mccr::FrontEnd hearing = m_devices->GetFrontEnd(receiver);
    if (m_channel && sending.node == hearing.node)
    {
        m_notes->WarnOnce("ns-3 carries no signal between the radios of one node, so one can "
                          "receive while another sends on the same band");
        return 0;
    }
    if (hearing.transmitOnly)
    {
        return 0;
    }
    const auto signal = m_hasFilter || m_spectrumLoss ? m_devices->CreateSignal(sender) : nullptr;
    if (m_hasFilter && hearing.phy && mccr::IsFilteredOut(m_channel, signal, hearing.phy))
    {
        return 0;
    }
    const auto to = hearing.mobility;
    const auto from = GetApparentSender(sending.mobility, to);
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
        // A Yans channel asks with the real power, and a spectrum channel with 0 dBm.
        const double sentDbm = m_channel ? 0 : sending.txPowerDbm + sending.txGainDb;
        gainDb += m_loss->CalcRxPower(sentDbm, from, to) - sentDbm;
    }
    if (-gainDb > m_maxLossDb)
    {
        return 0;
    }
    gainDb += sending.txGainDb + hearing.rxGainDb;
    if (!m_spectrumLoss)
    {
        const double dbm = sending.txPowerDbm + gainDb;
        return dbm < hearing.ignoredBelowDbm ? 0 : mccr::FromDb(dbm - hearing.noiseDbm);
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

Ptr<PropagationDelayModel>
MccrChannelReader::GetDelayModel() const
{
    return m_channel ? mccr::GetDelayModel(m_channel) : m_yansDelay;
}

Ptr<MobilityModel>
MccrChannelReader::GetApparentSender(Ptr<MobilityModel> sender, Ptr<MobilityModel> receiver) const
{
    return m_channel ? mccr::GetApparentSender(m_channel, sender, receiver) : sender;
}

Time
MccrChannelReader::GetDelay(uint32_t sender, uint32_t receiver) const
{
    const auto model = GetDelayModel();
    const auto to = m_devices->GetFrontEnd(receiver).mobility;
    const auto from = m_devices->GetFrontEnd(sender).mobility;
    return model ? model->GetDelay(GetApparentSender(from, to), to) : Time(0);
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
    if (!GetDelayModel())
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
    const auto model = GetDelayModel();
    if (!model)
    {
        return Time(0);
    }
    const auto light = DynamicCast<ConstantSpeedPropagationDelayModel>(model);
    if (!light)
    {
        std::set<uint32_t> all;
        for (uint32_t i = 0; i < m_devices->GetCount(); ++i)
        {
            all.insert(i);
        }
        return GetLongestDelay(all, all);
    }
    const double exactAboveMetres = exactAbove.GetSeconds() * light->GetSpeed();
    return Seconds(mccr::GetDistanceAcross(*m_devices, ahead, exactAboveMetres) /
                   light->GetSpeed());
}

mccr::ReceiverRules
MccrChannelReader::GetReceiverRules() const
{
    const mccr::CommonRadio radio = m_devices->GetCommonRadio();
    mccr::ReceiverRules rules(radio.singleReception);
    if (radio.ackSinrDb)
    {
        rules.ackSinr = mccr::FromDb(*radio.ackSinrDb + m_marginDb);
    }
    if (!radio.captureWindow)
    {
        return rules;
    }
    auto getSnr = [this](uint32_t receiver, double marginDb) {
        const mccr::FrontEnd hearing = m_devices->GetFrontEnd(receiver);
        return mccr::FromDb(hearing.sensitivityDbm + marginDb - hearing.noiseDbm);
    };
    rules.leastSnr = [this, getSnr](uint32_t receiver) { return getSnr(receiver, m_marginDb); };
    // Otherwise no frame can be so far ahead of another that it takes the receiver.
    if (GetDelayAcross(Time(0), *radio.captureWindow) >= *radio.captureWindow)
    {
        rules.lockSnr = [this, getSnr](uint32_t receiver) { return getSnr(receiver, -m_marginDb); };
        rules.delay = [this](uint32_t from, uint32_t to) {
            return mccr::ToSeconds(GetDelay(from, to).GetTimeStep());
        };
        rules.captureWindow = mccr::ToSeconds(radio.captureWindow->GetTimeStep());
    }
    return rules;
}

mccr::Problem
MccrChannelReader::GetProblem(std::vector<mccr::Link> links) const
{
    auto snr = [this](uint32_t sender, uint32_t receiver) { return GetSnr(sender, receiver); };
    return {std::move(links), snr, m_rate, GetReceiverRules()};
}

mccr::Problem
MccrChannelReader::GetProblem(const mccr::FlowSet& flows, mccr::Routing routing) const
{
    auto snr = [this](uint32_t sender, uint32_t receiver) { return GetSnr(sender, receiver); };
    return {flows, routing, snr, m_rate, GetReceiverRules()};
}

mccr::Problem
MccrChannelReader::AddChoices(mccr::Problem problem, double slot) const
{
    const auto& links = problem.GetLinks();
    const auto& usual = m_devices->GetLevelsDbm(links.empty() ? 0 : links.front().sender);
    mccr::RadioChoices choices;
    choices.backOffsDb = GetBackOffs(usual);
    choices.channels = m_devices->GetCommonRadio().channels;
    choices.slot = slot;
    // With flows, any device may come to send.
    const bool isRouted = problem.GetRoutedFlows() != nullptr;
    for (uint32_t i = 0; i < (isRouted ? m_devices->GetCount() : links.size()); ++i)
    {
        const uint32_t sender = isRouted ? i : links[i].sender;
        if (const auto& own = m_devices->GetLevelsDbm(sender);
            own != usual && GetBackOffs(own) != choices.backOffsDb)
        {
            choices.backOffsDbByNode[sender] = GetBackOffs(own);
        }
    }
    if (usual.size() > 1 || !choices.backOffsDbByNode.empty() || choices.channels > 1 || slot > 0)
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
