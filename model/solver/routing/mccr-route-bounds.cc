// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-bounds.h"

#include "../core/mccr-tolerances.h"
#include "../core/mccr-tuning.h"
#include "mccr-hop-pricer.h"

#include "ns3/mccr-platform.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrRouteBounds");

namespace
{

/// The nodes by their airtime to a centre, and then by how well it hears them.
std::vector<uint32_t>
RankNodes(const Mesh& mesh, uint32_t centre)
{
    const auto airtimes = GetAirtimes(mesh, MakeFinder(mesh).FindTree(centre), centre);
    std::vector<uint32_t> nodes(airtimes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::stable_sort(nodes.begin(), nodes.end(), [&](auto a, auto b) {
        return std::pair(airtimes[a], -mesh.GetSnr(a, centre)) <
               std::pair(airtimes[b], -mesh.GetSnr(b, centre));
    });
    return nodes;
}

/// The hops of each crowd: the dearest sender that is left, and those that hear it best.
std::vector<std::vector<ValuedHop>>
Partition(const Mesh& mesh, const std::vector<ValuedHop>& prices, std::size_t size)
{
    std::vector<std::vector<ValuedHop>> hopsOf(mesh.GetCount());
    std::vector<double> alone(mesh.GetCount());
    std::vector<uint32_t> left;
    for (const auto& hop : prices)
    {
        left.insert(left.end(), hopsOf[hop.from].empty() ? 1 : 0, hop.from);
        hopsOf[hop.from].push_back(hop);
        alone[hop.from] = std::max(alone[hop.from], hop.value * mesh.GetSolo(hop.from, hop.to));
    }
    std::vector<std::vector<ValuedHop>> parts;
    while (!left.empty())
    {
        std::iter_swap(left.begin(),
                       std::max_element(left.begin(), left.end(), [&](auto a, auto b) {
                           return alone[a] < alone[b];
                       }));
        const uint32_t dearest = left.front();
        const auto end = left.begin() + static_cast<std::ptrdiff_t>(std::min(size, left.size()));
        std::partial_sort(left.begin() + 1, end, left.end(), [&](auto a, auto b) {
            return std::pair(mesh.GetSnr(dearest, a), a) > std::pair(mesh.GetSnr(dearest, b), b);
        });
        auto& part = parts.emplace_back();
        std::for_each(left.begin(), end, [&](auto node) {
            part.insert(part.end(), hopsOf[node].begin(), hopsOf[node].end());
        });
        left.erase(left.begin(), end);
    }
    return parts;
}

} // namespace

void
BoundByRegions(const MeshDemand& demand,
               uint32_t centre,
               const FlowSolution& whole,
               RouteRule rule,
               Budget budget,
               Certificate& certificate)
{
    const auto nodes = RankNodes(demand.mesh, centre);
    const double gap = rule.gap;
    rule.feasible = false;
    for (std::size_t size = 2;
         size + 1 < nodes.size() && !IsWithinGap(whole.length, certificate.bound, gap);
         size += 1 + size / 4)
    {
        rule.knownBound = certificate.bound;
        rule.gap =
            std::max(gap,
                     std::min(MOST_SUBSET_GAP, (whole.length / certificate.bound - 1) * FINER));
        const MeshDemand region =
            demand.Relax({nodes.begin(), nodes.begin() + static_cast<std::ptrdiff_t>(size)});
        auto solved = GenerateRoutes(region, whole.plan, rule, budget);
        NS_LOG_INFO(size << " nodes: length " << solved.length << " bound " << solved.proof.bound
                         << " at " << budget.GetElapsed());
        certificate.Offer(demand, std::move(solved.proof.potentials), 1);
        budget.Note(INFINITY, certificate.bound);
        if (!solved.finished)
        {
            return;
        }
    }
}

void
BoundByPartition(const MeshDemand& demand,
                 const FlowSolution& whole,
                 Budget budget,
                 Certificate& certificate)
{
    // The LP's potentials know where it is crowded, but until it has converged they are ragged.
    std::vector<Potentials> candidates(1);
    for (std::size_t i = 0; i < demand.destinations.size(); ++i)
    {
        LevelDeadEnds(candidates.front().emplace_back(demand.GetAirtimes(i)));
    }
    candidates.insert(candidates.end(), whole.last.empty() ? 0 : 1, whole.last);
    const HopPricer pricer(demand.mesh);
    for (std::size_t size = FIRST_PART_SIZE; size < demand.mesh.GetCount(); size += size / 3)
    {
        for (const auto& potentials : candidates)
        {
            double most = 0;
            for (const auto& part :
                 Partition(demand.mesh, GetDrops(demand, potentials, 0, budget), size))
            {
                if (budget.IsSpent())
                {
                    return;
                }
                most += pricer.Bound(part, budget);
            }
            NS_LOG_INFO("crowds of " << size << ": bound " << demand.GetValue(potentials) / most
                                     << " at " << budget.GetElapsed());
            certificate.Offer(demand, potentials, most);
            budget.Note(INFINITY, certificate.bound);
        }
    }
}

} // namespace ns3::mccr
