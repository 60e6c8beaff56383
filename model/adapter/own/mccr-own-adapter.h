// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OWN_ADAPTER_H
#define MCCR_OWN_ADAPTER_H

#include "../mccr-device-adapter.h"
#include "mccr-own-devices.h"

namespace ns3::mccr
{

/// The adapter of MccrNetDevices, which keeps them. Throws Error unless they are alike.
std::shared_ptr<DeviceAdapter> AdaptOwnDevices(Devices devices);

/// An adapter that only refers to the devices, which must outlive it. It costs next to nothing.
std::shared_ptr<const DeviceAdapter> ViewOwnDevices(const Devices& devices);

} // namespace ns3::mccr

#endif // MCCR_OWN_ADAPTER_H
