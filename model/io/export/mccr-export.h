// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXPORT_H
#define MCCR_EXPORT_H

#include "ns3/mccr-result.h"

namespace ns3::mccr
{

/// Throws Error for all that ExportSlots() would refuse and that can be known before solving.
void RequireExportable(const NetworkScenario& scenario,
                       const std::string& path,
                       const ExportSettings& settings);

} // namespace ns3::mccr

#endif // MCCR_EXPORT_H
