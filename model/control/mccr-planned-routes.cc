// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-planned-routes.h"

#include <algorithm>

namespace ns3::mccr
{

void
PlannedRoutes::Add(Route route, double weight)
{
    auto& shares = m_shares[{route.front(), route.back()}];
    shares.push_back({std::make_shared<const Route>(std::move(route)), weight});
}

bool
PlannedRoutes::Connects(uint32_t source, uint32_t destination) const
{
    return m_shares.count({source, destination}) != 0;
}

std::shared_ptr<const PlannedRoutes::Route>
PlannedRoutes::Choose(uint32_t source, uint32_t destination, double cost)
{
    const auto found = m_shares.find({source, destination});
    if (found == m_shares.end())
    {
        return nullptr;
    }
    // Sainte-Laguë's method, which spreads each route's turns evenly.
    auto& shares = found->second;
    Share& next = *std::min_element(shares.begin(), shares.end(), [cost](auto& a, auto& b) {
        return (a.used + cost / 2) / a.weight < (b.used + cost / 2) / b.weight;
    });
    next.used += cost;
    return next.route;
}

} // namespace ns3::mccr
