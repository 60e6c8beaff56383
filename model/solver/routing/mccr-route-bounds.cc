// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-bounds.h"

#include "../core/mccr-tolerances.h"
#include "../pricing/mccr-group-pricer.h"
#include "mccr-hop-prices.h"

#include "ns3/mccr-platform.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrRouteBounds");

namespace
{

/// Smaller parts of the senders bound nothing that regions do not.
constexpr std::size_t FIRST_PART_SIZE = 12;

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

/// The hops of each part: the sender of the highest value that is left, and those that hear it
/// best.
std::vector<std::vector<LinkPrice>>
Partition(const Mesh& mesh, const std::vector<LinkPrice>& prices, std::size_t size)
{
    std::map<uint32_t, double> alone;
    for (const auto& hop : prices)
    {
        double& most = alone[mesh.GetRadioModel().GetSender(hop.link)];
        most = std::max(most, hop.price * mesh.GetSolo(hop.link));
    }
    std::vector<uint32_t> left;
    left.reserve(alone.size());
    for (const auto& [sender, value] : alone)
    {
        left.push_back(sender);
    }
    std::vector<std::size_t> partOf(mesh.GetCount());
    std::vector<std::vector<LinkPrice>> parts;
    for (auto first = left.begin(); first != left.end(); parts.emplace_back())
    {
        std::iter_swap(first, std::max_element(first, left.end(), [&](auto a, auto b) {
                           return alone[a] < alone[b];
                       }));
        const uint32_t centre = *first;
        const auto last = first + std::min(static_cast<std::ptrdiff_t>(size), left.end() - first);
        std::partial_sort(first + 1, last, left.end(), [&](auto a, auto b) {
            return std::pair(mesh.GetSnr(centre, a), a) > std::pair(mesh.GetSnr(centre, b), b);
        });
        for (; first != last; ++first)
        {
            partOf[*first] = parts.size();
        }
    }
    for (const auto& hop : prices)
    {
        parts[partOf[mesh.GetRadioModel().GetSender(hop.link)]].push_back(hop);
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
    rule.report = nullptr;
    for (std::size_t size = 2;
         size + 1 < nodes.size() && !IsWithinGap(whole.length, certificate.bound, gap);
         size += 1 + size / 4)
    {
        rule.knownBound = certificate.bound;
        rule.gap = std::max(gap,
                            std::min(budget.context->tuning.mostSubsetGap,
                                     (whole.length / certificate.bound - 1) *
                                         budget.context->tuning.subproblemGap));
        const MeshDemand region =
            demand.Relax({nodes.begin(), nodes.begin() + static_cast<std::ptrdiff_t>(size)});
        auto solved = GenerateRoutes(region, whole.plan, rule, budget);
        NS_LOG_INFO(size << " nodes: length " << solved.length << " bound " << solved.proof.bound
                         << " at " << budget.GetCost().seconds);
        certificate.Offer(demand, std::move(solved.proof.potentials), 1);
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
    // The LP's potentials show the congestion, but until it has converged they are ragged.
    std::vector<Potentials> candidates(1);
    for (std::size_t i = 0; i < demand.destinations.size(); ++i)
    {
        LevelDeadEnds(candidates.front().emplace_back(demand.GetAirtimes(i)));
    }
    if (!whole.last.empty())
    {
        candidates.push_back(whole.last);
    }
    const GroupPricer pricer(demand.mesh.GetRadioModel());
    for (std::size_t size = FIRST_PART_SIZE; size < demand.mesh.GetCount(); size += size / 3)
    {
        for (const auto& potentials : candidates)
        {
            double most = 0;
            for (const auto& part :
                 Partition(demand.mesh, GetDrops(demand.mesh, potentials, 0, budget), size))
            {
                if (budget.IsSpent())
                {
                    return;
                }
                BestColumns best(0, 1);
                most += pricer.Prove(part, best, 0, budget);
            }
            NS_LOG_INFO("parts of " << size << ": bound " << demand.GetValue(potentials) / most
                                    << " at " << budget.GetCost().seconds);
            certificate.Offer(demand, potentials, most);
        }
    }
}

} // namespace ns3::mccr
