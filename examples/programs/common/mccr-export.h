// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXPORT_H
#define MCCR_EXPORT_H

#include "model/io/export/mccr-emane-schedule.h"

namespace ns3::mccr
{

/// The flag --export: TSCH cells or a schedule for EMANE, by the file's ending.
class Export
{
  public:
    /// Throws Error for all that can be known to be wrong before solving.
    Export(std::string path, const NetworkScenario& scenario);

    /// Writes the file whole, or throws Error. Of a schedule with faults it only leaves a note.
    void Write(const ScheduleResult& result) const;

  private:
    std::string m_path;
    std::optional<EmaneWriter> m_emane; //!< None for TSCH
};

} // namespace ns3::mccr

#endif // MCCR_EXPORT_H
