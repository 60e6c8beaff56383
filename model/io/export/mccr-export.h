// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXPORT_H
#define MCCR_EXPORT_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// The files that an export writes: the named one, and any that belongs beside it.
std::vector<std::string> ListExportedFiles(const std::string& path);

/// Throws Error for all that ExportSlots() would refuse and that can be known before solving.
void RequireExportable(const NetworkScenario& scenario,
                       const std::string& path,
                       const ExportSettings& settings);

/// ExportSlots(), with its notes.
ExportMessages ExportWithNotes(const ScheduleResult& result,
                               const std::string& path,
                               const ExportSettings& settings);

} // namespace ns3::mccr

#endif // MCCR_EXPORT_H
