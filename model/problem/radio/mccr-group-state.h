// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GROUP_STATE_H
#define MCCR_GROUP_STATE_H

#include "../../problem/radio/mccr-occupancy.h"

#include <optional>
#include <utility>

namespace ns3::mccr
{

/// A group under change, and its value under some objective. It never has a conflict.
class GroupState
{
  public:
    static constexpr uint32_t NO_LINK = UINT32_MAX;

    /// What a link could do for the group.
    struct Trial
    {
        std::optional<Mode> mode;   //!< Its best mode, if that gains more than the threshold
        double gain{0};             //!< Of that mode
        uint32_t obstacle{NO_LINK}; //!< The member whose interference harms it most
        double interference{0};     //!< That it would meet without that member
    };

    /// The model must outlive it.
    explicit GroupState(const RadioModel& ofLinks)
        : radio(ofLinks),
          m_occupancy(ofLinks),
          m_modes(ofLinks.CountLinks(), {NO_LINK})
    {
    }

    virtual ~GroupState() = default;

    /// Looks at a link that is not a member, and changes nothing.
    virtual Trial Try(uint32_t link, double threshold) = 0;

    /// The most that a link can add to the group, if it meets at least this interference.
    virtual double GetValueAt(uint32_t link, double interference) = 0;

    /// How much higher the value would be without a member.
    virtual double GetRemovalGain(uint32_t link) = 0;

    void Add(Mode mode)
    {
        Register(mode);
        OnAdded(mode);
    }

    /// Returns the mode that the link had.
    Mode Remove(uint32_t link)
    {
        const Mode mode = Unregister(link);
        OnRemoved(mode);
        return mode;
    }

    /// Adds a link in its best mode if that raises the value.
    bool TryAdd(uint32_t link)
    {
        const auto mode = Try(link, 0).mode;
        if (mode)
        {
            Add(*mode);
        }
        return mode.has_value();
    }

    bool IsMember(uint32_t link) const
    {
        return m_modes[link].link != NO_LINK;
    }

    Mode GetMode(uint32_t member) const
    {
        return m_modes[member];
    }

    const Occupancy& GetOccupancy() const
    {
        return m_occupancy;
    }

    /// The work since the last call.
    double TakeWork()
    {
        return std::exchange(m_work, 0);
    }

    const RadioModel& radio;

  protected:
    virtual void OnAdded(Mode mode) = 0;
    virtual void OnRemoved(Mode mode) = 0;

    /// These two change the members and not the values, for a state that sets those in bulk.
    void Register(Mode mode)
    {
        m_occupancy.Add(mode);
        m_modes[mode.link] = mode;
    }

    Mode Unregister(uint32_t link)
    {
        m_occupancy.Remove(m_modes[link]);
        return std::exchange(m_modes[link], {NO_LINK});
    }

    double m_work{0};

  private:
    Occupancy m_occupancy;
    std::vector<Mode> m_modes; //!< By link
};

} // namespace ns3::mccr

#endif // MCCR_GROUP_STATE_H
