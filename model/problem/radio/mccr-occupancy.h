// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OCCUPANCY_H
#define MCCR_OCCUPANCY_H

#include "../mccr-mode.h"
#include "mccr-radio-model.h"

namespace ns3::mccr
{

/// The claims of a group without conflicts, so that a mode's rivals are found without a search.
class Occupancy
{
  public:
    /// The model must outlive it.
    explicit Occupancy(const RadioModel& radio);

    /// The mode must be free.
    void Add(Mode mode);
    void Remove(Mode mode);

    /// Whether a mode conflicts with no member.
    bool IsFree(Mode mode) const
    {
        for (const Claim& claim : m_radio.GetClaims(mode))
        {
            if (IsTaken(claim))
            {
                return false;
            }
        }
        return true;
    }

    /// Sets a list to the members that keep a link off every channel.
    void FindRivals(uint32_t link, std::vector<uint32_t>& rivals) const;

  private:
    static constexpr uint32_t NONE = UINT32_MAX;
    static constexpr std::size_t CLAIMS = std::tuple_size_v<Claims>;

    struct Resource
    /// Of the claims on it, as link * CLAIMS + its place in Claims
    {
        uint32_t first{NONE};
        uint16_t use{0};
    };

    bool IsTaken(Claim claim) const
    {
        const Resource& resource = m_resources[claim.resource];
        return resource.first != NONE && claim.Excludes({claim.resource, resource.use});
    }

    const RadioModel& m_radio;
    std::vector<Resource> m_resources;
    std::vector<uint32_t> m_next; //!< By claim, the next on its resource
};

} // namespace ns3::mccr

#endif // MCCR_OCCUPANCY_H
