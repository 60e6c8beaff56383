// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SPARSE_GROUP_H
#define MCCR_SPARSE_GROUP_H

#include "../../problem/radio/mccr-neighbourhood.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "mccr-group-state.h"

namespace ns3::mccr
{

/// A link that is active in a group.
struct SparseMember
{
    Mode mode;
    float rate;  //!< Over its demand: the fraction of it that a second would serve
    float slope; //!< How much of that it loses for each unit of interference
};

/**
 * The objective of coordinate descent. A link that is served the fraction s of its demand has the
 * penalty multiplier * exp(-steepness * (s - 1)), and a group's value is the penalty that it saves.
 */
struct Penalties
{
    std::vector<double> byLink; //!< With all groups as they are
    double steepness{0};        //!< For each fraction that a second of one group would serve
};

/// The weak powers in a block of groups, by channel. They are not updated while a group changes.
struct WeakPowers
{
    std::vector<Neighbourhood::Block> heard; //!< At each link
    std::vector<Neighbourhood::Block> harm;  //!< The value that each link's weak powers would cost
};

/// A group among thousands of links. A step looks only at the links where a sender is strong.
class SparseGroup final : public GroupState
{
  public:
    /// All arguments must outlive it.
    SparseGroup(const Problem& problem,
                const Neighbourhood& neighbourhood,
                const Penalties& penalties);

    /// @param place of the group in the block of weak powers, which must stay as they are
    void Assign(const std::vector<SparseMember>& members,
                const WeakPowers& weak,
                std::size_t place);

    /// The members that have a rate, in order of link.
    std::vector<SparseMember> GetMembers();

    Trial Try(uint32_t link, double threshold) override;
    double GetValueAt(uint32_t link, double interference) override;
    double GetRemovalGain(uint32_t link) override;

  private:
    /// What a step reads of each victim, on one channel.
    struct Reception
    {
        float heard;
        float sensitivity; //!< The value lost for each unit more; 0 unless it is active there
    };

    struct LinkState
    {
        ResolvedMode resolved; //!< Its mode, if it is a member
        double perBit;
        double penalty{0}; //!< Without this group
        double value{0};   //!< How much of that this group saves
    };

    void OnAdded(Mode mode) override;
    void OnRemoved(Mode mode) override;

    double GetValue(const ResolvedMode& mode, double heard);
    double GetWeakHarm(const ResolvedMode& mode) const;
    void Refresh(uint32_t member);

    /// Adds what the victims gain from a factor on a mode's powers, while the sum is above a
    /// threshold.
    double AddVictimsGain(Mode mode, float factor, double gain, double threshold);
    void TellVictims(Mode mode, float factor);

    const Neighbourhood& m_neighbourhood;
    const Penalties& m_penalties;
    const WeakPowers* m_weak{nullptr};
    std::size_t m_place{0};
    std::vector<std::vector<Reception>> m_receptions; //!< By channel and link
    std::vector<LinkState> m_links;
};

} // namespace ns3::mccr

#endif // MCCR_SPARSE_GROUP_H
