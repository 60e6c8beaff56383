// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COMPAT_H
#define MCCR_COMPAT_H

#include "ns3/device-energy-model-container.h"
#include "ns3/energy-source-container.h"

// What differs between the ns-3 releases that this module builds on.

namespace ns3::energy
{
// Since 3.42 the energy classes live here. Before, it is empty and lookup goes on in ns3.
} // namespace ns3::energy

namespace ns3::energy::mccr_compat
{
using DeviceModel = DeviceEnergyModel;                   //!< Under either name
using DeviceModelContainer = DeviceEnergyModelContainer; //!< Under either name
using Source = EnergySource;                             //!< Under either name
using SourceContainer = EnergySourceContainer;           //!< Under either name
} // namespace ns3::energy::mccr_compat

#endif // MCCR_COMPAT_H
