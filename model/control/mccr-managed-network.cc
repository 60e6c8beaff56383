// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-managed-network.h"

#include "../device/frame/mccr-payload.h"
#include "../problem/mccr-decibels.h"
#include "../problem/mccr-text.h"
#include "../problem/mccr-warning.h"
#include "../problem/radio/mccr-detection.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::mccr
{

namespace
{

/// All devices are looked at this often, and when one turns, and not for each decision.
constexpr double SURVEY_SECONDS = 0.1;
/// A link that has had this many bits to send is busy.
constexpr double BUSY_BITS = 40000;
constexpr double MUCH_FASTER = 3;

bool
IsBridgePort(Ptr<MccrNetDevice> device)
{
    for (uint32_t i = 0; GetStation(device).IsPromiscuous() && i < device->GetNode()->GetNDevices();
         ++i)
    {
        if (device->GetNode()->GetDevice(i)->IsBridge())
        {
            return true;
        }
    }
    return false;
}

} // namespace

void
ManagedNetwork::Add(const Devices& joining)
{
    // The first stands for all that are there, so that joining one by one is not quadratic.
    Devices sample(devices.begin(), devices.begin() + (devices.empty() ? 0 : 1));
    sample.insert(sample.end(), joining.begin(), joining.end());
    RequireAlike(sample);
    const MccrChannelReader reader(ViewOwnDevices(sample),
                                   settings.planningLoss,
                                   settings.marginDb);
    // Gains are first read when a packet waits: a loss model may draw them, and keep what it drew.
    reader.RequireNoFading();
    for (const auto& device : joining)
    {
        device->GetPhy()->GetMobility()->TraceConnectWithoutContext(
            "CourseChange",
            Callback<void, Ptr<const MobilityModel>>(
                [turned = m_hasTurned](Ptr<const MobilityModel>) { *turned = true; }));
        devices.push_back(device);
    }
    *m_hasTurned = true;
}

MccrChannelReader
ManagedNetwork::GetReader() const
{
    return {ViewOwnDevices(devices), settings.planningLoss, settings.marginDb};
}

std::optional<uint32_t>
ManagedNetwork::Find(Mac48Address address)
{
    if (const auto known = m_byAddress.find(address);
        known != m_byAddress.end() && GetStation(devices[known->second]).address == address)
    {
        return known->second;
    }
    for (uint32_t i = 0; i < devices.size(); ++i)
    {
        if (GetStation(devices[i]).address == address)
        {
            return m_byAddress[address] = i;
        }
    }
    return std::nullopt;
}

Mac48Address
ManagedNetwork::GetLastHop(uint32_t sender, const Msdu& msdu)
{
    if (msdu.source != GetStation(devices[sender]).address)
    {
        m_bridged[msdu.source] = sender;
    }
    if (const auto port = m_bridged.find(msdu.destination); port != m_bridged.end())
    {
        return GetStation(devices[port->second]).address;
    }
    if (msdu.destination.IsGroup() || Find(msdu.destination))
    {
        return msdu.destination;
    }
    // A host that has not spoken yet may be behind any bridge.
    std::vector<Mac48Address> ports;
    for (uint32_t i = 0; i < devices.size(); ++i)
    {
        if (i != sender && IsBridgePort(devices[i]))
        {
            ports.push_back(GetStation(devices[i]).address);
        }
    }
    if (ports.size() > 1)
    {
        return Mac48Address::GetBroadcast();
    }
    return ports.empty() ? msdu.destination : ports.front();
}

Framing
ManagedNetwork::GetFraming(Time ahead)
{
    const Time now = Simulator::Now();
    if (now > m_delayExpiry || ahead > m_delayAhead || *m_hasTurned)
    {
        RequireAlike(devices);
        const auto reader = GetReader();
        m_delayAhead = std::max(2 * ahead, Seconds(SURVEY_SECONDS));
        m_delayExpiry = now + Seconds(SURVEY_SECONDS);
        m_delay = reader.GetDelayAcross(Seconds(SURVEY_SECONDS) + m_delayAhead, settings.longDelay);
        m_isDelayRandom = reader.HasRandomDelay();
        *m_hasTurned = false;
    }
    auto framing = GetStation(devices.front()).GetFraming(m_delay);
    // A packet that is cut needs one more fragment header.
    framing.overheadBytes = PACKET_FRAME_OVERHEAD;
    return framing;
}

Time
ManagedNetwork::GetLongDelay() const
{
    const bool isLong = m_delay > settings.longDelay && !m_isDelayRandom;
    return isLong && !GetRadioSettings(devices.front()).HasAcks() ? m_delay : Time(0);
}

void
ManagedNetwork::CheckForDetour(const MccrChannelReader& reader,
                               uint32_t sender,
                               uint32_t receiver,
                               double bitsSoFar)
{
    // Whoever has widened the range knows of it.
    if (m_hasWarned || settings.relays || bitsSoFar < BUSY_BITS ||
        settings.minSnrDb < DEFAULT_MIN_SNR_DB || bitsSoFar < m_nextDetourCheck[{sender, receiver}])
    {
        return;
    }
    m_nextDetourCheck[{sender, receiver}] = 2 * bitsSoFar;
    const RateFunction& rate = reader.GetRateFunction();
    const double direct = reader.GetSnr(sender, receiver);
    double fastest = MUCH_FASTER * rate(direct);
    std::optional<uint32_t> best;
    for (uint32_t via = 0; via < devices.size(); ++via)
    {
        const bool canRelay = devices[via]->GetNode() != devices[sender]->GetNode() &&
                              devices[via]->GetNode() != devices[receiver]->GetNode();
        const double first = canRelay ? rate(reader.GetSnr(sender, via)) : 0;
        const double both =
            first > fastest ? 1 / (1 / first + 1 / rate(reader.GetSnr(via, receiver))) : 0;
        best = both > fastest ? via : best;
        fastest = std::max(fastest, both);
    }
    if (best)
    {
        m_hasWarned = true;
        Warn(Join("node ",
                  devices[sender]->GetNode()->GetId(),
                  " sends straight to node ",
                  devices[receiver]->GetNode()->GetId(),
                  " at ",
                  FormatQuantity(rate(direct), "bit/s"),
                  ", where two hops through node ",
                  devices[*best]->GetNode()->GetId(),
                  " would give ",
                  FormatQuantity(fastest, "bit/s"),
                  ". Every node above MinSnr (",
                  settings.minSnrDb,
                  " dB) is a neighbour; for multi-hop routes, raise ns3::MccrController::MinSnr "
                  "above this link's ",
                  std::round(ToDb(direct / ToSpread(0))),
                  " dB, for example to 5, or set ns3::MccrRoundController::Routing to shortest"));
    }
}

double
ManagedNetwork::GetUsableSnr(const MccrChannelReader& reader,
                             uint32_t sender,
                             uint32_t receiver) const
{
    const double snr = GetSnrInRange(reader, sender, receiver);
    const bool isAnswered =
        snr == 0 || !GetRadioSettings(devices[sender]).HasAcks() ||
        reader.GetSnr(receiver, sender) >= ReadAckSinr(reader.GetReceiverRules());
    return isAnswered ? snr : 0;
}

double
ManagedNetwork::GetSnrInRange(const MccrChannelReader& reader,
                              uint32_t sender,
                              uint32_t receiver) const
{
    const bool areUp = sender != receiver && GetStation(devices[sender]).IsUp() &&
                       GetStation(devices[receiver]).IsUp();
    const double snr = areUp ? reader.GetSnr(sender, receiver) : 0;
    return snr >= ToSpread(settings.minSnrDb) && reader.GetRateFunction()(snr) > 0 ? snr : 0;
}

double
ManagedNetwork::ToSpread(double db) const
{
    return FromDb(db) / devices.front()->GetPhy()->GetTransceiver().GetSettings().spreadingGain;
}

} // namespace ns3::mccr
