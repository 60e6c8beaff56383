// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-adapters.h"

#include "own/mccr-own-adapter.h"

namespace ns3::mccr
{

void
RequireAdaptable(Ptr<NetDevice> device, const std::string& what)
{
    RequireMccrDevice(device, what);
}

std::shared_ptr<DeviceAdapter>
MakeAdapter(const std::vector<Ptr<NetDevice>>& devices)
{
    Devices own;
    own.reserve(devices.size());
    for (const auto& device : devices)
    {
        own.push_back(DynamicCast<MccrNetDevice>(device));
    }
    return AdaptOwnDevices(std::move(own));
}

} // namespace ns3::mccr
