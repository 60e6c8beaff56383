// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-commodities.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace ns3::mccr
{

MeshDemand::MeshDemand(const Mesh& ofNodes, const std::vector<Link>& flows)
    : mesh(ofNodes),
      isOutside(ofNodes.GetCount())
{
    std::map<uint32_t, std::map<uint32_t, double>> sums;
    for (const auto& [source, destination, bits] : flows)
    {
        if (bits > 0)
        {
            sums[mesh.Find(destination)][mesh.Find(source)] += bits;
        }
    }
    RouteFinder finder = MakeFinder(mesh);
    for (const auto& [destination, bySource] : sums)
    {
        for (const auto& [source, bits] : bySource)
        {
            commodities.push_back({source, static_cast<uint32_t>(destinations.size()), bits});
        }
        destinations.push_back(destination);
        toward.push_back(finder.FindTree(destination));
    }
}

MeshDemand
MeshDemand::Relax(const std::vector<uint32_t>& region) const
{
    MeshDemand relaxed = *this;
    relaxed.isOutside.assign(isOutside.size(), true);
    for (auto node : region)
    {
        relaxed.isOutside[node] = false;
    }
    relaxed.commodities.clear();
    // For each destination, one source outside stands for all.
    std::vector<std::size_t> fromOutside(destinations.size(), SIZE_MAX);
    for (const auto& commodity : commodities)
    {
        const bool isRemote = relaxed.isOutside[commodity.source];
        if (isRemote && fromOutside[commodity.destination] != SIZE_MAX)
        {
            relaxed.commodities[fromOutside[commodity.destination]].bits += commodity.bits;
        }
        else if (!relaxed.IsFree(
                     mesh.GetHop(commodity.source, destinations[commodity.destination])))
        {
            fromOutside[commodity.destination] =
                isRemote ? relaxed.commodities.size() : fromOutside[commodity.destination];
            relaxed.commodities.push_back(commodity);
        }
    }
    return relaxed;
}

double
MeshDemand::GetValue(const Potentials& potentials) const
{
    double value = 0;
    for (const auto& [source, destination, bits] : commodities)
    {
        value += bits * potentials[destination][source];
    }
    return value;
}

double
MeshDemand::GetAirtime(const std::vector<Path>& paths) const
{
    double seconds = 0;
    for (const auto& path : paths)
    {
        const double bits = path.fraction * commodities[FindCommodity(path)].bits;
        for (auto hop : path.hops)
        {
            seconds += IsFree(hop) ? 0 : bits / mesh.GetSolo(hop);
        }
    }
    return seconds;
}

std::vector<double>
MeshDemand::GetAirtimes(uint32_t destination) const
{
    return mccr::GetAirtimes(mesh, toward[destination], destinations[destination]);
}

std::vector<Path>
MeshDemand::GetShortestPaths() const
{
    std::vector<Path> paths;
    paths.reserve(commodities.size());
    for (const auto& [source, destination, bits] : commodities)
    {
        paths.push_back(
            {source, destination, mesh.GetHops(FollowTree(toward[destination], source)), 1});
    }
    return paths;
}

std::size_t
MeshDemand::FindCommodity(const Path& path) const
{
    auto isBefore = [](const auto& a, const auto& b) {
        return std::tie(a.destination, a.source) < std::tie(b.destination, b.source);
    };
    const auto commodity = std::lower_bound(commodities.begin(), commodities.end(), path, isBefore);
    return commodity == commodities.end() || isBefore(path, *commodity)
               ? commodities.size()
               : commodity - commodities.begin();
}

void
Certificate::Offer(const MeshDemand& demand, Potentials candidate, double highestValue)
{
    if (candidate.empty() || !(highestValue > 0))
    {
        return;
    }
    for (auto& byNode : candidate)
    {
        for (double& potential : byNode)
        {
            potential /= highestValue;
        }
    }
    if (const double value = demand.GetValue(candidate); value > bound)
    {
        bound = value;
        potentials = std::move(candidate);
        if (report)
        {
            report(bound);
        }
    }
}

void
LevelDeadEnds(std::vector<double>& byNode)
{
    double highest = 0;
    for (double potential : byNode)
    {
        highest = std::isinf(potential) ? highest : std::max(highest, potential);
    }
    for (double& potential : byNode)
    {
        potential = std::min(potential, highest);
    }
}

RouteFinder
MakeFinder(const Mesh& mesh)
{
    return {mesh.GetCount(),
            [&mesh](uint32_t from, uint32_t to) { return mesh.GetSnr(from, to); },
            mesh.GetRadioModel().GetRateFunction()};
}

std::vector<double>
GetAirtimes(const Mesh& mesh, const std::vector<uint32_t>& next, uint32_t root)
{
    std::vector<double> airtimes;
    for (uint32_t node = 0; node < next.size(); ++node)
    {
        airtimes.push_back(node == root || next[node] != NO_NODE ? 0 : INFINITY);
        for (uint32_t from = node; next[from] != NO_NODE; from = next[from])
        {
            airtimes.back() += 1 / mesh.GetSolo(from, next[from]);
        }
    }
    return airtimes;
}

} // namespace ns3::mccr
