// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-occupancy.h"

namespace ns3::mccr
{

Occupancy::Occupancy(const RadioModel& radio)
    : m_radio(radio),
      m_resources(radio.CountResources()),
      m_next(radio.CountLinks() * CLAIMS)
{
}

void
Occupancy::Add(Mode mode)
{
    uint32_t number = mode.link * CLAIMS;
    for (const Claim& claim : m_radio.GetClaims(mode))
    {
        m_next[number] = m_resources[claim.resource].first;
        m_resources[claim.resource] = {number++, claim.use};
    }
}

void
Occupancy::Remove(Mode mode)
{
    uint32_t number = mode.link * CLAIMS;
    for (const Claim& claim : m_radio.GetClaims(mode))
    {
        uint32_t* before = &m_resources[claim.resource].first;
        while (*before != number)
        {
            before = &m_next[*before];
        }
        *before = m_next[number++];
    }
}

void
Occupancy::FindRivals(uint32_t link, std::vector<uint32_t>& rivals) const
{
    rivals.clear();
    for (const Claim& claim : m_radio.GetClaims({link}))
    {
        // Two uses that can be joined differ only in their channels.
        const Resource& resource = m_resources[claim.resource];
        if (claim.use != Claim::EXCLUSIVE && resource.use != Claim::EXCLUSIVE)
        {
            continue;
        }
        for (uint32_t other = resource.first; other != NONE; other = m_next[other])
        {
            if (std::find(rivals.begin(), rivals.end(), other / CLAIMS) == rivals.end())
            {
                rivals.push_back(other / CLAIMS);
            }
        }
    }
}

} // namespace ns3::mccr
