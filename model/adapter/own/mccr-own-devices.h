// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OWN_DEVICES_H
#define MCCR_OWN_DEVICES_H

#include "../../device/mac/mccr-station.h"

#include "ns3/mccr-net-device.h"

namespace ns3::mccr
{

/// Devices, by the node numbers that links use.
using Devices = std::vector<Ptr<MccrNetDevice>>;

inline Station&
GetStation(const Ptr<MccrNetDevice>& device)
{
    return device->GetMac()->GetStation();
}

inline Outbox&
GetOutbox(const Ptr<MccrNetDevice>& device)
{
    return GetStation(device).packets.GetOutbox();
}

inline const RadioSettings&
GetRadioSettings(const Ptr<MccrNetDevice>& device)
{
    return device->GetPhy()->GetTransceiver().GetSettings();
}

/// Throws LinkError unless a device has the level and the channel of a transmission.
void RequireMode(const Transmission& t, const Ptr<MccrNetDevice>& sender);

/// Throws Error, beginning with what, unless the device is one of ours on a node.
Ptr<MccrNetDevice> RequireMccrDevice(Ptr<NetDevice> device, const std::string& what);

/// Throws Error if the devices differ in channel, band, rates or MAC, or lack a position.
void RequireAlike(const Devices& devices);

} // namespace ns3::mccr

#endif // MCCR_OWN_DEVICES_H
