// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-adapters.h"

#include "../problem/mccr-text.h"
#include "own/mccr-own-adapter.h"
#include "stock/mccr-stock-adapter.h"

#if MCCR_HAS_WIFI
#include "wifi/mccr-wifi-network.h"
#endif
#if MCCR_HAS_LR_WPAN
#include "lr-wpan/mccr-lr-wpan-network.h"
#endif

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

using NetDevices = std::vector<Ptr<NetDevice>>;

/// A kind of device that has an adapter.
struct DeviceKind
{
    const char* name;
    bool (*matches)(Ptr<NetDevice>);
    std::shared_ptr<DeviceAdapter> (*adapt)(const NetDevices&, const AdapterSettings&);
    std::shared_ptr<const ExchangeFormat> (*findFormat)(
        const std::string&);     //!< Null if it is no standard
    const char* levelAttributes; //!< Null if its levels come from the scheduler
};

std::shared_ptr<DeviceAdapter>
AdaptOwn(const NetDevices& devices, const AdapterSettings&)
{
    Devices own;
    own.reserve(devices.size());
    for (const auto& device : devices)
    {
        own.push_back(DynamicCast<MccrNetDevice>(device));
    }
    return AdaptOwnDevices(std::move(own));
}

const DeviceKind DEVICE_KINDS[] = {
    {"MccrNetDevice",
     [](Ptr<NetDevice> device) {
         const auto own = DynamicCast<MccrNetDevice>(device);
         return own && own->GetPhy();
     },
     AdaptOwn,
     nullptr,
     "TxPowerLevels"},
#if MCCR_HAS_WIFI
    {"WifiNetDevice",
     IsWifiDevice,
     [](const NetDevices& devices, const AdapterSettings& settings) {
         return AdaptStockNetwork(ReadWifiNetwork(devices), settings);
     },
     FindWifiFormat,
     "TxPowerStart, TxPowerEnd and TxPowerLevels"},
#endif
#if MCCR_HAS_LR_WPAN
    {"LrWpanNetDevice",
     IsLrWpanDevice,
     [](const NetDevices& devices, const AdapterSettings& settings) {
         return AdaptStockNetwork(ReadLrWpanNetwork(devices, settings.levelsDbm), settings);
     },
     FindLrWpanFormat,
     nullptr},
#endif
};

/// What to add to a message that lists the standards.
constexpr const char* MISSING_MODULES =
    MCCR_HAS_WIFI && MCCR_HAS_LR_WPAN ? ""
    : MCCR_HAS_WIFI ? "; 802.15.4 needs ns-3's module lr-wpan, which this build lacks"
    : MCCR_HAS_LR_WPAN
        ? "; Wi-Fi needs ns-3's module wifi, which this build lacks"
        : "; Wi-Fi and 802.15.4 need ns-3's modules wifi and lr-wpan, which this build lacks";

const DeviceKind*
FindKind(Ptr<NetDevice> device)
{
    for (const DeviceKind& kind : DEVICE_KINDS)
    {
        if (kind.matches(device))
        {
            return &kind;
        }
    }
    return nullptr;
}

} // namespace

void
RequireAdaptable(Ptr<NetDevice> device, const std::string& what)
{
    if (!FindKind(device))
    {
        throw Error(what +
                    " is not an MccrNetDevice that MccrHelper has installed, a WifiNetDevice or an "
                    "LrWpanNetDevice" +
                    MISSING_MODULES);
    }
    if (!device->GetNode())
    {
        throw Error(what + " belongs to a simulation that Simulator::Destroy has ended");
    }
}

std::shared_ptr<DeviceAdapter>
MakeAdapter(const NetDevices& devices, const AdapterSettings& settings)
{
    RequireLive(*devices.front());
    const DeviceKind& kind = *FindKind(devices.front());
    for (const auto& device : devices)
    {
        RequireLive(*device);
        if (!kind.matches(device))
        {
            throw Error(Join("the device of node ",
                             device->GetNode()->GetId(),
                             " is of the kind ",
                             FindKind(device)->name,
                             ", and that of node ",
                             devices.front()->GetNode()->GetId(),
                             " of the kind ",
                             kind.name,
                             "; unlike standards cannot share a schedule"));
        }
    }
    if (kind.levelAttributes && !settings.levelsDbm.empty())
    {
        throw Error(Join("SetPowerLevels is for 802.15.4; for the kind ",
                         kind.name,
                         ", set the PHY's ",
                         kind.levelAttributes));
    }
    return kind.adapt(devices, settings);
}

std::shared_ptr<const ExchangeFormat>
GetNamedFormat(const std::string& name)
{
    for (const DeviceKind& kind : DEVICE_KINDS)
    {
        if (auto format = kind.findFormat ? kind.findFormat(name) : nullptr)
        {
            return format;
        }
    }
    throw Error(Join("there are no rates for '",
                     name,
                     "'; the names are 802.11a, 802.11g, 802.11n-20, 802.11n-40, "
                     "802.11ac-W and 802.11ax-W with a width W of 20, 40, 80 or 160, and 802.15.4",
                     MISSING_MODULES));
}

} // namespace ns3::mccr
