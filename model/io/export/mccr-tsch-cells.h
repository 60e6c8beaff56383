// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TSCH_CELLS_H
#define MCCR_TSCH_CELLS_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// A schedule as the cells of a TSCH slotframe.
class TschCells
{
  public:
    /**
     * @param roster it must outlive this
     * @param sequence the hopping sequence; if it is empty, each channel is its own offset
     * @throws Error if a slot uses more channels than the sequence keeps apart
     */
    TschCells(const Roster& roster, std::vector<uint16_t> sequence);

    /// Calls visit(duty, slot, offset) for each cell of a node, but for the shared one.
    template <typename Visit>
    void ForEach(std::size_t node, Visit visit) const
    {
        for (const auto& duty : m_roster.duties[node])
        {
            for (uint32_t slot = duty.first; slot < duty.end; ++slot)
            {
                visit(duty, slot, GetOffset(slot, duty.channel));
            }
        }
    }

    /// With the shared one.
    uint32_t Count(std::size_t node) const;

    /// A table with one row for each node, slot, channel offset, direction and neighbour.
    void WriteTable(std::ostream& out, const Network& network) const;

    /// Says what a stack needs for these cells, and where its defaults fall short.
    void Advise(const ScheduleResult& result, ExportMessages& messages) const;

    const Roster& GetRoster() const
    {
        return m_roster;
    }

    const std::vector<uint16_t>& GetSequence() const
    {
        return m_sequence;
    }

  private:
    uint16_t GetOffset(uint32_t slot, uint16_t channel) const;
    void AdviseOnSequence(ExportMessages& messages) const;

    const Roster& m_roster;
    std::vector<uint16_t> m_sequence;
    std::vector<uint16_t> m_offsets;               //!< Those that the sequence keeps apart
    std::vector<std::vector<uint16_t>> m_channels; //!< In use, by slot and ascending
};

} // namespace ns3::mccr

#endif // MCCR_TSCH_CELLS_H
