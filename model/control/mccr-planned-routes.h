// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PLANNED_ROUTES_H
#define MCCR_PLANNED_ROUTES_H

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

namespace ns3::mccr
{

/// The routes that a fixed schedule was made for. Those of one pair of devices share its packets.
class PlannedRoutes
{
  public:
    /// The devices from a source to a destination.
    using Route = std::vector<uint32_t>;

    /// @param weight its part of the traffic, beside the other routes with the same ends
    void Add(Route route, double weight);

    bool Connects(uint32_t source, uint32_t destination) const;

    /**
     * The route that is furthest behind its part of the traffic; null if the pair has none.
     * @param cost what the packet adds to that route's traffic
     */
    std::shared_ptr<const Route> Choose(uint32_t source, uint32_t destination, double cost);

  private:
    struct Share
    {
        std::shared_ptr<const Route> route;
        double weight;
        double used{0};
    };

    std::map<std::pair<uint32_t, uint32_t>, std::vector<Share>> m_shares; //!< By their ends
};

} // namespace ns3::mccr

#endif // MCCR_PLANNED_ROUTES_H
