// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WEIGHTED_GROUP_H
#define MCCR_WEIGHTED_GROUP_H

#include "../../problem/mccr-mode.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-budget.h"

#include <optional>
#include <utility>

namespace ns3::mccr
{

/// A group under construction, and its sum of weight times true rate.
class WeightedGroup
{
  public:
    /**
     * All arguments must outlive the group.
     * @param weights per link
     * @param caps per link, the rate beyond which it gains nothing; null for none
     */
    WeightedGroup(const RadioModel& links,
                  const std::vector<double>& weights,
                  const std::vector<double>* caps = nullptr);

    /// Makes it these modes, less those that have no weight or conflict with an earlier one.
    void Set(Group modes);

    /// Adds a link in its best mode if that raises the worth.
    bool TryAdd(uint32_t link);

    /// Likewise, in place of the members that are most in its way. A member may change its mode.
    bool TrySwap(uint32_t link);

    /// Adds a link whatever that costs, in place of those with which it conflicts.
    void Force(uint32_t link);

    /// Drops each member without which the worth is no lower, but for one link.
    bool TryDrops(uint32_t spared = UINT32_MAX);

    /// The same for as long as a budget lasts, since a group of thousands takes seconds.
    void TryDrops(Budget& budget);

    Group GetModes() const;
    double GetValue() const;

    /// The work since the last call.
    double TakeWork()
    {
        return std::exchange(m_work, 0);
    }

  private:
    struct Member
    {
        Mode mode;
        double interference;
        double value;
    };

    double GetValue(Mode mode, double interference) const
    {
        const double rate = m_links.GetRate(mode, interference);
        return m_weights[mode.link] * (m_caps ? std::min(rate, (*m_caps)[mode.link]) : rate);
    }

    /// The mode in which a link would add most to the worth, if that is more than a bar.
    std::optional<Mode> FindBestMode(uint32_t link, double bar);
    /// What a mode would add, or some number up to the bar if that is no more.
    double GetGain(Mode mode, double heard, std::size_t loudest, double bar);
    /// The members that keep a link off every channel.
    Group FindRivals(uint32_t link) const;
    /// The member whose leaving would make a channel quietest for a link.
    Group FindLoudest(uint32_t link) const;
    double Hear(Mode mode) const;
    void Add(Mode mode);
    void Drop(Mode mode);
    bool TryDrop(const Member& member, uint32_t spared);

    const RadioModel& m_links;
    const std::vector<double>& m_weights;
    const std::vector<double>* m_caps;
    std::vector<std::vector<Member>> m_members; //!< By channel
    std::vector<std::vector<Member>> m_before;  //!< Likewise, while a swap is tried
    std::vector<std::tuple<double, uint16_t, std::size_t>>
        m_open; //!< Power heard, channel, loudest member
    double m_work{0};
};

} // namespace ns3::mccr

#endif // MCCR_WEIGHTED_GROUP_H
