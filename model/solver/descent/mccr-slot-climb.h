// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_CLIMB_H
#define MCCR_SLOT_CLIMB_H

#include "../../problem/radio/mccr-neighbourhood.h"

namespace ns3::mccr
{

/// A link that is active in a slot.
struct SlotMember
{
    uint32_t link;
    float rate;  //!< Over its demand: the share of it that a second would serve
    float slope; //!< How much of that it loses for each unit of interference
};

using SlotGroup = std::vector<SlotMember>;

/**
 * What serving links is worth. A link that is served the share s of its demand costs
 * base * exp(-steepness * (s - 1)), and the search lowers the sum over the links.
 */
struct SlotPrices
{
    std::vector<double> cost; //!< Per link, with all slots as they are
    double steepness{0};      //!< For each share that a second of one slot would serve
};

/// Improves one slot, one link at a time, with all others fixed. A step touches only strong powers.
class alignas(CACHE_LINES) SlotClimb
{
  public:
    SlotClimb(const Problem& problem, const Neighbourhood& neighbourhood);

    /**
     * @param heard the weak power at each link, SLOT_BLOCK apart
     * @param harm the cost of each link's weak powers, likewise
     * @param start the link from which on they are tried
     * @return the work done
     */
    double Run(SlotGroup& group,
               const SlotPrices& prices,
               const float* heard,
               const float* harm,
               uint32_t start);

  private:
    static constexpr uint32_t NOBODY = UINT32_MAX;

    /// What a step reads of each victim.
    struct Hot
    {
        float heard;
        float sensitivity; //!< The worth lost for each unit more; 0 unless it is active
    };

    struct LinkState
    {
        uint32_t sender; //!< Nodes are numbered from 0 here
        uint32_t receiver;
        double signal;
        double perBit;
        double price{0}; //!< Its cost without this slot
        double value{0}; //!< How much of that this slot saves
        bool isActive{false};
    };

    struct NodeState
    {
        uint32_t sending{NOBODY};
        uint32_t receiving{0}; //!< How many links
    };

    double GetRate(uint32_t link, double heard) const;
    double GetSlope(uint32_t link, double heard) const;
    double GetValue(uint32_t link, double heard);
    void Refresh(uint32_t link);

    /// What switching a link gains. It may stop early once that is known to be no more than a bar.
    double GetGain(uint32_t link, double harm, double bar);

    /// Switches a link, and tells its nodes but not its victims.
    void Book(uint32_t link);

    void Switch(uint32_t link);

    /// Switches a link on, in place of those that it shares a node with, if that pays.
    void TryJoin(uint32_t link, const float* harm);

    const Problem& m_problem;
    const Neighbourhood& m_neighbourhood;

    std::vector<Hot> m_hot;
    std::vector<LinkState> m_links;
    std::vector<NodeState> m_nodes;
    std::vector<std::vector<uint32_t>> m_into; //!< Per node, the links that end there
    std::vector<uint32_t> m_rivals;
    double m_steepness{0};
    double m_work{0};
};

} // namespace ns3::mccr

#endif // MCCR_SLOT_CLIMB_H
