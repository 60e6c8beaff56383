// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EMANE_SCHEDULE_H
#define MCCR_EMANE_SCHEDULE_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// Where the channels lie, in Hz.
struct Carriers
{
    std::vector<double> centres; //!< By channel
    double width{0};             //!< Of each
};

/// Writes schedules for EMANE's TDMA radio model. A node's NEM id is its number plus 1.
class EmaneWriter
{
  public:
    /// Throws Error if EMANE cannot hold the slot, the channels, the links or so many nodes.
    EmaneWriter(const NetworkScenario& scenario, const Carriers& carriers);

    /**
     * Throws Error if EMANE would not carry the schedule.
     * @param roster with a reserved slot for each node's broadcasts, or with none
     */
    void Write(std::ostream& out,
               const ScheduleResult& result,
               const Roster& roster,
               ExportMessages& messages) const;

  private:
    void WriteDuties(std::ostream& out,
                     std::size_t node,
                     const std::vector<Roster::Duty>& duties) const;

    /// Throws Error if a node's slots do not fit the one event that brings them to it.
    void RequireSmallEvents(const Network& network, const Roster& roster) const;

    uint64_t m_bandwidth;
    std::vector<uint64_t> m_frequencies;
};

} // namespace ns3::mccr

#endif // MCCR_EMANE_SCHEDULE_H
