// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-wifi-network.h"

#include "../../device/channel/mccr-channel-notes.h"
#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "mccr-wifi-compat.h"
#include "mccr-wifi-radio.h"

#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-wifi-phy.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-remote-station-manager.h"

#include <boost/math/tools/roots.hpp>

namespace ns3::mccr
{

namespace
{

/// The transmit mask of a SpectrumWifiPhy puts some power outside its channel, and the rest
/// unevenly into it. No 20 MHz get less than their fraction by more than this.
constexpr double OUT_OF_BAND_DB = 0.15;
/// Far above any noise and any threshold.
constexpr double LOUD_DB = 150;

/// The least number of dB at which a test passes, to a millionth.
template <typename Test>
double
FindLeastDb(Test passes)
{
    if (passes(-2 * LOUD_DB) || !passes(LOUD_DB))
    {
        return passes(LOUD_DB) ? -INFINITY : INFINITY;
    }
    auto side = [&](double db) { return passes(db) ? 1.0 : -1.0; };
    auto isClose = [](double low, double high) { return high - low < 1e-9; };
    return std::round(boost::math::tools::bisect(side, -2 * LOUD_DB, LOUD_DB, isClose).second *
                      1e6) /
           1e6;
}

/// What a PHY needs to detect a preamble.
struct PreambleNeeds
{
    double signalDbm{-INFINITY};
    double sinrDb{-INFINITY};
};

PreambleNeeds
ReadPreambleNeeds(const WifiPhy& phy)
{
    PointerValue pointer;
    phy.GetAttribute("PreambleDetectionModel", pointer);
    const auto model = pointer.Get<PreambleDetectionModel>();
    if (!model)
    {
        return {};
    }
    const auto width = static_cast<uint16_t>(phy.GetChannelWidth());
    return {FindLeastDb(
                [&](double dbm) { return DetectsPreamble(*model, dbm, FromDb(LOUD_DB), width); }),
            FindLeastDb(
                [&](double db) { return DetectsPreamble(*model, LOUD_DB, FromDb(db), width); })};
}

double
GetDiversityGain(const WifiPhy& phy)
{
    const double loud = FromDb(LOUD_DB);
    return ExposedInterference::GetWorkingSinr(phy, loud, loud);
}

WifiSettings
ReadSettings(Ptr<WifiNetDevice> device)
{
    const WifiPhy& phy = *device->GetPhy();
    const WifiModulationClass modulation = GetOwnModulation(phy.GetStandard());
    WifiSettings settings{
        phy.GetStandard(),
        phy.GetPhyBand(),
        static_cast<uint16_t>(phy.GetChannelWidth()),
        GetGuardInterval(*WifiPhy::GetStaticPhyEntity(modulation)->begin(), device),
        phy.GetSifs(),
        ExposedInterference::Of(phy).GetErrorRateModel(),
        FromDb(ReadPreambleNeeds(phy).sinrDb)};
    settings.antennas = phy.GetNumberOfAntennas();
    settings.diversityGain = GetDiversityGain(phy);
    settings.mtu = device->GetMtu();
    return settings;
}

void
RequireAlike(Ptr<WifiNetDevice> device, Ptr<WifiNetDevice> first, const WifiSettings& model)
{
    const uint32_t node = device->GetNode()->GetId();
    const WifiPhy& phy = *device->GetPhy();
    RequireSame(phy.GetStandard() == model.standard,
                node,
                "Wi-Fi standard; a network needs one for all");
    RequireSame(phy.GetChannel() == first->GetPhy()->GetChannel() &&
                    phy.GetFrequency() == first->GetPhy()->GetFrequency() &&
                    phy.GetChannelWidth() == model.widthMhz &&
                    phy.GetOperatingChannel().GetPrimaryChannelIndex(20) ==
                        first->GetPhy()->GetOperatingChannel().GetPrimaryChannelIndex(20),
                node,
                "channel or its width; give each channel a scheduler of its own");
    const WifiSettings own = ReadSettings(device);
    RequireSame(own.errorModel->GetInstanceTypeId() == model.errorModel->GetInstanceTypeId() &&
                    own.preambleSinr == model.preambleSinr && own.antennas == model.antennas,
                node,
                "error model, preamble threshold or antennas, and so in its rates");
    RequireSame(own.guardInterval == model.guardInterval && own.sifs == model.sifs &&
                    own.mtu == model.mtu,
                node,
                "guard interval, SIFS or MTU");
}

/// A PHY's powers before its gain, highest first, each with the number of its level.
std::map<double, uint8_t, std::greater<>>
ReadLevels(const WifiPhy& phy, uint32_t nodeId)
{
    UintegerValue count;
    DoubleValue densityLimit;
    phy.GetAttribute("TxPowerLevels", count);
    phy.GetAttribute("PowerDensityLimit", densityLimit);
    const double lowest = phy.GetTxPowerStart();
    const double span = phy.GetTxPowerEnd() - lowest;
    if (count.Get() == 0 || span < 0 || (count.Get() == 1 && span > 0))
    {
        throw Error(Join("the radio of node ",
                         nodeId,
                         " needs a TxPowerEnd equal to its TxPowerStart, or a higher one and "
                         "several TxPowerLevels"));
    }
    const double limit = densityLimit.Get() + ToDb(phy.GetChannelWidth()) - phy.GetTxGain();
    const auto steps = static_cast<double>(std::max<uint64_t>(1, count.Get() - 1));
    std::map<double, uint8_t, std::greater<>> levels;
    for (uint32_t level = 0; level < count.Get(); ++level)
    {
        levels.emplace(std::min(limit, lowest + span * level / steps), FIRST_WIFI_LEVEL + level);
    }
    return levels;
}

FrontEnd
ReadFrontEnd(Ptr<WifiNetDevice> device)
{
    const auto phy = device->GetPhy();
    const auto spectrum = DynamicCast<SpectrumWifiPhy>(phy);
    const double widthDb = ToDb(phy->GetChannelWidth() / 20.0);
    FrontEnd radio;
    radio.node = device->GetNode();
    radio.mobility =
        phy->GetMobility() ? phy->GetMobility() : radio.node->GetObject<MobilityModel>();
    radio.noiseDbm =
        30 + ToDb(GetDiversityGain(*phy) / ExposedInterference::GetWorkingSinr(*phy, 1, 0));
    radio.txGainDb = phy->GetTxGain();
    radio.rxGainDb = phy->GetRxGain();
    double preambleDbm = ReadPreambleNeeds(*phy).signalDbm;
    if (spectrum)
    {
        radio.antenna = DynamicCast<AntennaModel>(spectrum->GetAntenna());
        radio.txGainDb -= OUT_OF_BAND_DB;
        preambleDbm += widthDb; // It may measure just the primary 20 MHz.
    }
    else
    {
        radio.ignoredBelowDbm = phy->GetRxSensitivity() + widthDb;
    }
    radio.sensitivityDbm = std::max(preambleDbm, phy->GetRxSensitivity() + widthDb);
    return radio;
}

std::shared_ptr<WifiRadio>
ReadRadio(Ptr<WifiNetDevice> device, std::shared_ptr<const WifiFormat> format)
{
    std::vector<double> levelsDbm;
    std::vector<uint8_t> numbers;
    for (const auto& [dbm, number] : ReadLevels(*device->GetPhy(), device->GetNode()->GetId()))
    {
        levelsDbm.push_back(dbm);
        numbers.push_back(number);
    }
    auto radio = std::make_shared<WifiRadio>(device, std::move(format), std::move(numbers));
    radio->frontEnd = ReadFrontEnd(device);
    radio->frontEnd.txPowerDbm = levelsDbm.front();
    if (levelsDbm.size() > 1)
    {
        radio->levelsDbm = std::move(levelsDbm);
    }
    return radio;
}

} // namespace

bool
IsWifiDevice(Ptr<NetDevice> device)
{
    return static_cast<bool>(DynamicCast<WifiNetDevice>(device));
}

StockNetwork
ReadWifiNetwork(const std::vector<Ptr<NetDevice>>& devices)
{
    std::vector<Ptr<WifiNetDevice>> wifi;
    for (const auto& device : devices)
    {
        wifi.push_back(DynamicCast<WifiNetDevice>(device));
        if (wifi.back()->GetNPhys() != 1 || !wifi.back()->GetMac() ||
            !wifi.back()->GetPhy()->GetChannel())
        {
            throw Error(
                Join("the Wi-Fi device of node ",
                     device->GetNode()->GetId(),
                     " must have a MAC and one PHY on a channel; install it with WifiHelper"));
        }
    }
    const WifiPhy& phy = *wifi.front()->GetPhy();
    const WifiSettings settings = ReadSettings(wifi.front());
    const auto format = std::make_shared<WifiFormat>(settings);
    StockNetwork network{phy.GetChannel(),
                         phy.GetFrequency() * 1e6,
                         settings.widthMhz * 1e6,
                         WifiPhy::GetPreambleDetectionDuration(),
                         format,
                         {}};
    for (const auto& device : wifi)
    {
        RequireAlike(device, wifi.front(), settings);
        network.radios.push_back(ReadRadio(device, format));
        if (device->GetMac()->GetTypeOfStation() == AP)
        {
            ChannelNotes::Of(network.channel)
                ->WarnOnce("a schedule leaves no room for an access point's beacons, which cost "
                           "frames, and "
                           "stations take data only once they are associated; AdhocWifiMac has "
                           "neither problem");
        }
        for (uint32_t mcs = 0; mcs < format->mcsCount; ++mcs)
        {
            format->AllowForAck(
                device->GetRemoteStationManager()->GetAckTxVector(device->GetMac()->GetAddress(),
                                                                  format->GetTxVector(mcs)));
        }
    }
    return network;
}

} // namespace ns3::mccr
