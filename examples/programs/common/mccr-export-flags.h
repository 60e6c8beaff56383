// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXPORT_FLAGS_H
#define MCCR_EXPORT_FLAGS_H

#include "mccr-flags.h"

#include "ns3/mccr-result.h"

namespace ns3::mccr
{

/// --export, and the flags that say what the other tool needs.
class ExportFlags
{
  public:
    /// Registers them. The flags must outlive this.
    explicit ExportFlags(Flags& flags);

    /// The files that Write writes.
    std::vector<std::string> GetOutputs() const;

    /// For a scenario that is yet to be solved: gives it the channels that the sequence keeps
    /// apart.
    void FitChannels(RadioParameters& radio) const;

    /// Throws Error for what cannot be exported, whatever the schedule.
    void Require(const NetworkScenario& scenario) const;

    /// Exports, if that was asked for, and prints the notes and warnings.
    void Write(const ScheduleResult& result) const;

  private:
    ExportSettings GetSettings() const;

    Flags& m_flags;
    std::string m_path;
    std::vector<double> m_sequence;
    bool m_sharedCell{false};
};

} // namespace ns3::mccr

#endif // MCCR_EXPORT_FLAGS_H
