// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WEIGHTED_GROUP_H
#define MCCR_WEIGHTED_GROUP_H

#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-budget.h"
#include "mccr-group-state.h"

namespace ns3::mccr
{

/// What a link's rate counts for.
struct Weight
{
    double perBit{0};
    double cap{INFINITY}; //!< The rate beyond which it gains nothing
};

/// A group whose value is the sum of weight times true rate. A step looks at every member.
class WeightedGroup final : public GroupState
{
  public:
    /// @param weights by link. Both arguments must outlive the group.
    WeightedGroup(const RadioModel& ofLinks, const std::vector<Weight>& weights);

    /// Makes it these modes, less those that do not exist or conflict with an earlier one.
    void Assign(const Group& modes);

    Trial Try(uint32_t link, double threshold) override;
    double GetValueAt(uint32_t link, double interference) override;
    double GetRemovalGain(uint32_t link) override;

    /// Removes each member without which the value is no lower, for as long as a budget lasts.
    void Prune(Budget& budget);

    Group GetModes() const;
    double GetValue() const;

  private:
    struct Member
    {
        ResolvedMode resolved;
        double interference;
        double value;
    };

    /// What a link would hear on one channel.
    struct Reception
    {
        double interference;
        uint16_t channel;
        uint32_t loudest; //!< Its place among the channel's members
        double loudestPower;
    };

    void OnAdded(Mode mode) override;
    void OnRemoved(Mode mode) override;

    double GetValue(const ResolvedMode& mode, double interference) const
    {
        const Weight& weight = m_weights[mode.mode.link];
        return weight.perBit * std::min(weight.cap, radio.GetRate(mode, interference));
    }

    Reception Listen(const ResolvedMode& mode, uint16_t channel) const;

    /// What a mode would add, or some number up to the threshold if that is no more.
    double GetGain(const ResolvedMode& mode, const Reception& reception, double threshold);

    const std::vector<Weight>& m_weights;
    std::vector<std::vector<Member>> m_members; //!< By channel
    std::vector<Reception> m_receptions;        //!< Of the link being tried
};

} // namespace ns3::mccr

#endif // MCCR_WEIGHTED_GROUP_H
