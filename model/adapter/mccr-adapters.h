// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ADAPTERS_H
#define MCCR_ADAPTERS_H

#include "mccr-device-adapter.h"

#include "ns3/net-device.h"

namespace ns3::mccr
{

/// Throws Error, beginning with what, unless a device is on a node, and of a kind that has an
/// adapter.
void RequireAdaptable(Ptr<NetDevice> device, const std::string& what);

/// The adapter for the devices as they are now. Throws Error if they cannot share a schedule.
std::shared_ptr<DeviceAdapter> MakeAdapter(const std::vector<Ptr<NetDevice>>& devices,
                                           const AdapterSettings& settings);

/// The frames of a standard, by its name. Throws Error if it is unknown, or its module is not
/// built.
std::shared_ptr<const ExchangeFormat> GetNamedFormat(const std::string& name);

} // namespace ns3::mccr

#endif // MCCR_ADAPTERS_H
